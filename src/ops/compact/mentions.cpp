#include "ops/compact/mentions.hpp"

#include "part21/links.hpp"
#include "store/values/references.hpp"

namespace ifcstep::compacting {

std::vector<detail::ShortSlot> mentioned_outside_instances(const detail::Store& store) {
    std::vector<detail::ShortSlot> slots;
    const auto add = [&](Id id) {
        if (const std::optional<detail::Slot> slot = store.find(id))
            slots.push_back(static_cast<detail::ShortSlot>(*slot));
    };
    const detail::Layout& layout = store.source.layout;
    for (const std::string_view anchor : layout.anchors) {
        for (const part21::Link::Part& part : part21::parse_link(anchor).parts) {
            for (const Id number : part.numbers) add(number);
        }
    }
    for (const Id id : layout.external_ids) add(id);
    // Where its strings and comments end is not known, so all that looks like a reference counts.
    for (const std::string_view text : layout.damage) {
        for (std::size_t at = text.find('#'); at != std::string_view::npos; at = text.find('#', at + 1)) {
            if (const std::optional<Id> number = part21::occurrence_number(text.data() + at)) add(*number);
        }
    }
    for (const detail::Revision& revision : store.records.revisions()) {
        if (!revision.is_duplicate) continue;
        // Without the first of its id, this one would take its place.
        add(revision.id);
        for (const Value value : detail::Access::values(store, revision.original))
            detail::for_each_reference(value, [&](const Value& reference) { add(detail::referenced_id(reference)); });
    }
    return slots;
}

}  // namespace ifcstep::compacting
