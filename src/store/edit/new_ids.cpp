#include "store/edit/new_ids.hpp"

#include <algorithm>
#include <functional>

#include "part21/links.hpp"
#include "store/values/occurrences.hpp"

namespace ifcstep::detail {
namespace {

template <class Visit>
void for_each_number_in_links(const Layout& layout, const Visit& visit) {
    for (const std::string_view anchor : layout.anchors) {
        const part21::Link link = part21::parse_link(anchor);
        for (const part21::Link::Part& part : link.parts) {
            for (const Id number : part.numbers) visit(number);
        }
    }
    // A damaged line is written back, and may be a reference.
    for (const auto* statements : {&layout.references, &layout.damage}) {
        for (const std::string_view statement : *statements) {
            if (const std::optional<Id> number = part21::occurrence_number(statement.data())) visit(*number);
        }
    }
}

std::vector<Id> ids_named_above(const Store& store, Id floor) {
    std::vector<Id> ids;
    const auto add = [&](Id id) {
        if (id > floor) ids.push_back(id);
    };
    const auto gather = [&](const Record& record) {
        if (!record) return;
        for (const Value value : Access::values(store, record)) for_each_occurrence_number(value, add);
    };
    for (Slot slot = 0; slot < store.records.limit(); ++slot) gather(store.records.current(slot));
    // An undo can bring these back.
    for (const Revision& revision : store.records.revisions()) gather(revision.original);
    for_each_number_in_links(store.source.layout, add);
    std::sort(ids.begin(), ids.end(), std::greater());
    return ids;
}

}  // namespace

Id NewIds::next(const Store& store) {
    if (!dangling_) dangling_ = ids_named_above(store, highest_);
    for (; !dangling_->empty() && dangling_->back() - 1 <= highest_; dangling_->pop_back())
        stay_above(dangling_->back());
    if (highest_ == std::numeric_limits<Id>::max()) throw Error(ErrorKind::limit, "the model has used up its ids");
    return highest_ + 1;
}

}  // namespace ifcstep::detail
