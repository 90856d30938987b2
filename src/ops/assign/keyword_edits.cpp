#include "ops/assign/keyword_edits.hpp"

#include <ifcstep/reclass.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <map>
#include <string>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "ifc/relationships/predefined_type.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops {
namespace {

enum class Phase { entities, links, predefined_types, placements, never };

Phase phase_of(const query::Keyword& keyword) {
    using enum query::Keyword::Meaning;
    switch (keyword.meaning) {
        case changeable_entity: return Phase::entities;
        case type:
        case material:
        case container:
        case ancestor:
        case classifications:
        case groups: return Phase::links;
        case predefined_type: return Phase::predefined_types;
        case position:
        case map_position:
        case rotation: return Phase::placements;
        default: return Phase::never;
    }
}

void apply_entity_edits(const KeywordEdits& batch) {
    std::map<std::string, std::vector<const TextEdit*>> by_entity;
    for (const TextEdit* edit : batch.edits) {
        if (!edit->text) batch.fail(*edit, "every instance has a class");
        by_entity[text::to_upper(text::trimmed(*edit->text))].push_back(edit);
    }
    for (const auto& [name, edits] : by_entity) {
        const TextEdit& first = *edits.front();
        std::vector<Instance> objects(edits.size());
        std::ranges::transform(edits, objects.begin(), &TextEdit::owner);
        const ReclassReport report =
            batch.blaming(first, [&] { return reclass(batch.context.model, objects, text::trimmed(*first.text)); });
        for (const Diagnostic& warning : report.warnings) {
            batch.warnings.add("reclass", batch.warnings.all().size(), first.origin, [&] { return warning.message; });
        }
    }
    for (const TextEdit* edit : batch.edits) {
        if (!text::equals_ignoring_case(edit->owner.type_name(), text::trimmed(*edit->text)))
            batch.fail(*edit, "its type or its occurrences are given another class");
    }
}

void warn_of_slip(const KeywordEdits& batch, const TextEdit& edit, Instance holder) {
    const Attribute* attribute = holder.declaration().find_attribute("PredefinedType");
    if (attribute == nullptr || ifc::own_predefined_type(holder).item != "USERDEFINED" || !edit.text) return;
    const std::span<const std::string> items = attribute->type().resolved().items();
    std::vector<std::string_view> alike(items.begin(), items.end());
    std::erase_if(alike, [&](std::string_view item) {
        return item.size() + 1 < edit.text->size() || item.size() > edit.text->size() + 1;
    });
    const std::string hint = detail::suggestion(*edit.text, alike);
    if (hint.empty() || *edit.text == "USERDEFINED") return;
    batch.warnings.add("predefined-type", 0, edit.origin, [&] {
        return text::concat('\'', *edit.text, "' is no item of ", attribute->type().name(), ", so it is USERDEFINED",
                            hint);
    });
}

void apply_predefined_type_edits(const KeywordEdits& batch) {
    std::map<Instance, const TextEdit*> changed_types;
    for (const TextEdit* edit : batch.edits) {
        const std::string_view wanted = edit->text ? std::string_view(*edit->text) : "";
        const Instance before = ifc::predefined_type_in_force(edit->owner).holder;
        const auto [earlier, is_new] = changed_types.try_emplace(before, edit);
        if (!is_new && earlier->second->text != edit->text)
            batch.fail(*edit, text::concat("another row gives ", detail::describe(before), " another text"));
        const bool changes_type = batch.blaming(*edit, [&] { return ifc::set_predefined_type(edit->owner, wanted); });
        warn_of_slip(batch, *edit, ifc::predefined_type_in_force(edit->owner).holder);
        if (!changes_type) continue;
        batch.warnings.add("shared-object", edit->origin.column, edit->origin, [&] {
            return text::concat("the predefined type is that of ", detail::describe(before),
                                ", which changes for all its occurrences");
        });
    }
}

}  // namespace

void KeywordEdits::fail(const TextEdit& edit, std::string_view cause, ErrorKind kind) const {
    const std::string subject = text::concat(keyword_of(edit).name, " of ", detail::describe(edit.owner));
    throw TextEditError(Error(kind, text::concat("cannot set ", subject, ": ", cause)), edit.origin);
}

bool is_writable(const query::Keyword& keyword) { return phase_of(keyword) != Phase::never; }

void apply_keyword_edits(std::span<const TextEdit> edits, const EditContext& context, EditWarnings& warnings) {
    const auto batch_for = [&](Phase phase) {
        KeywordEdits batch{{}, context, warnings};
        for (const TextEdit& edit : edits) {
            const query::Keyword* keyword = context.reader.address(edit.origin.column).keyword();
            if (keyword != nullptr && phase_of(*keyword) == phase) batch.edits.push_back(&edit);
        }
        return batch;
    };
    apply_entity_edits(batch_for(Phase::entities));
    apply_link_edits(batch_for(Phase::links));
    apply_predefined_type_edits(batch_for(Phase::predefined_types));
    apply_placement_edits(batch_for(Phase::placements));
}

}  // namespace ifcstep::ops
