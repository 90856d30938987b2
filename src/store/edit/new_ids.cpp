#include "store/edit/new_ids.hpp"

#include <algorithm>
#include <functional>

#include "store/values/references.hpp"

namespace ifcstep::detail {
namespace {

std::vector<Id> ids_named_above(const Store& store, Id floor) {
    std::vector<Id> ids;
    const auto gather = [&](const Record& record) {
        if (!record) return;
        for (const Value value : Access::values(store, record)) {
            for_each_reference(value, [&](const Value& reference) {
                if (const Id id = referenced_id(reference); id > floor) ids.push_back(id);
            });
        }
    };
    for (Slot slot = 0; slot < store.records.limit(); ++slot) gather(store.records.current(slot));
    // An undo can bring these back.
    for (const Revision& revision : store.records.revisions()) gather(revision.original);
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
