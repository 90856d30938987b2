#pragma once

// Lists of references that may be very long: the contents of a storey, the objects of a type, the items of a layer.
// Where few members of a long list are concerned, the time is linear in those few. Nothing is checked against the
// schema.

#include <ifcstep/instance.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ifc/ownership/targets.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {

/// How many members a list has; nothing for any other value. O(1).
std::optional<std::size_t> member_count(Instance holder, std::size_t position);

/// `any_target` for an attribute.
template <class Test>
bool any_target_at(Instance holder, std::size_t position, const Test& test) {
    const detail::Store& store = *detail::Access::store(holder);
    const detail::OpenList* list = store.records.open_list(holder.index());
    if (list == nullptr || list->position() != position) return any_target(holder[position], test);
    return list->any_of([&](Id id) {
        const std::optional<detail::Slot> slot = store.find(id);
        return slot && test(detail::Access::instance(store, *slot));
    });
}

/// A list that is searched, or within a transaction edited, member by member. Each call is O(1), once it has been
/// opened for the first time. Any number of threads may open and search it.
class LongList {
public:
    /// Nothing unless it is a list of references that is long, also beside the number of members `concerned`.
    /// Otherwise it is as cheap to go through it all.
    static std::optional<LongList> open(Instance holder, std::size_t position, std::size_t concerned);

    std::size_t size() const noexcept { return list_->size(); }
    std::size_t count(Instance member) const { return list_->count(member.id()); }
    /// Puts members in the order in which they came into the list.
    void sort(std::vector<Instance>& members) const;

    /// Every reference to it.
    void remove(Instance member) const;
    /// Before `next` if the list has that, and else at the end. `sort` ignores `next`, so give it only for a set.
    void insert(Instance member, std::optional<Instance> next = std::nullopt) const;

private:
    LongList(detail::Store& store, detail::OpenList& list) noexcept : store_(&store), list_(&list) {}

    detail::Store* store_;
    detail::OpenList* list_;
};

// These two take any value, and must be part of a transaction.

void append_members(Instance holder, std::string_view attribute, std::span<const Instance> members);
/// False, and nothing changes, if nothing would be left.
bool remove_members(Instance holder, std::string_view attribute, std::span<const Instance> members);

}  // namespace ifcstep::ifc
