#include "store/edit/new_ids.hpp"

#include <algorithm>
#include <functional>
#include <mutex>

#include "base/os/threads.hpp"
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
    constexpr std::size_t slots_per_task = 65536;
    std::vector<Id> ids;
    std::mutex ids_lock;
    const auto add = [&](Id id) {
        if (id <= floor) return;
        const std::lock_guard lock(ids_lock);
        ids.push_back(id);
    };
    const auto gather = [&](const Record& record) {
        if (!record) return;
        for (const Value value : Access::values(store, record)) for_each_occurrence_number(value, add);
    };
    os::for_each_task(store.records.limit() / slots_per_task + 1, store.threads, [&](std::size_t task, unsigned) {
        const Slot limit = std::min((task + 1) * slots_per_task, store.records.limit());
        for (Slot slot = task * slots_per_task; slot < limit; ++slot) gather(store.records.current(slot));
    });
    // An undo can bring these back.
    for (const Revision& revision : store.records.revisions()) gather(revision.original);
    for_each_number_in_links(store.source.layout, add);
    std::sort(ids.begin(), ids.end(), std::greater());
    return ids;
}

}  // namespace

std::vector<Id> NewIds::find_dangling(const Store& store) const { return ids_named_above(store, highest_); }

Id NewIds::next(const Store& store) {
    if (!dangling_) dangling_ = find_dangling(store);
    for (; !dangling_->empty() && dangling_->back() - 1 <= highest_; dangling_->pop_back())
        stay_above(dangling_->back());
    if (highest_ == std::numeric_limits<Id>::max()) throw Error(ErrorKind::limit, "the model has used up its ids");
    return highest_ + 1;
}

}  // namespace ifcstep::detail
