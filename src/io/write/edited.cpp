#include "io/write/edited.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "io/write/splicer.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

std::string_view current_text(const detail::Store& store, const detail::Revision& revision) {
    return revision.current ? text_of(store, store.records.current(revision.slot)) : std::string_view();
}

/// All changes but those to instances, which are too many to copy.
std::vector<Splice> splices_beside_instances(const detail::Store& store) {
    std::vector<Splice> splices;
    for (const detail::Revision& record : store.records.header()) {
        if (record.is_edited())
            splices.push_back(header_splice(store, record, std::string(current_text(store, record))));
    }
    const std::vector<detail::Slot>& repeats = store.source.layout.repeats;
    for (const detail::Revision& later : store.records.revisions()) {
        if (!later.is_duplicate) continue;
        const detail::Revision* first = store.records.find_revision(store.ids().find(later.id));
        if (first == nullptr || !first->is_edited()) continue;
        const std::string_view old_text = text_of(store, later.original);
        // A repeat of an instance that has changed would contradict it, or bring it back.
        if (std::binary_search(repeats.begin(), repeats.end(), later.slot)) {
            splices.push_back(Splice::replacing(old_text, {}));
        } else if (!first->current) {
            splices.push_back(Splice::replacing(old_text, as_comment(old_text)));
        }
    }
    sort_splices(splices);
    return splices;
}

std::vector<const detail::Revision*> edited_instances(const detail::Store& store) {
    std::vector<const detail::Revision*> edited;
    for (const detail::Revision& revision : store.records.revisions()) {
        if (revision.original && revision.is_edited()) edited.push_back(&revision);
    }
    std::sort(edited.begin(), edited.end(), [](const auto* a, const auto* b) { return a->slot < b->slot; });
    return edited;
}

}  // namespace

void write_edited(const detail::Store& store, Output& out) {
    const std::string_view whole = store.source.text;
    const std::vector<Splice> splices = splices_beside_instances(store);
    const Sink sink = [&](std::string_view bytes) { out << bytes; };
    // The search reads all of a file that is one line.
    const bool may_insert = !splices.empty() || store.records.limit() > store.records.read_limit();
    Splicer splicer(store, whole.data(), may_insert ? line_end_of(whole) : "", sink);
    auto next = splices.begin();
    const auto apply_before = [&](const char* at, std::size_t rank) {
        for (; next != splices.end() && next->precedes(at, rank); ++next) splicer.apply(*next);
    };

    for (const detail::Revision* revision : edited_instances(store)) {
        apply_before(revision->original.text, Splice::replacement);
        splicer.replace(text_of(store, revision->original), current_text(store, *revision));
    }
    apply_before(store.source.layout.data_end, Splice::instances);
    for (detail::Slot slot = store.records.read_limit(); slot < store.records.limit(); ++slot) {
        if (const detail::Record record = store.records.current(slot)) splicer.add_instances(text_of(store, record));
    }
    splicer.end_instances();
    apply_before(whole.data() + whole.size(), Splice::replacement);
    splicer.copy_to(whole.data() + whole.size());
}

}  // namespace ifcstep::io
