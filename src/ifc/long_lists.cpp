#include "ifc/long_lists.hpp"

#include <algorithm>
#include <unordered_set>

#include "ifc/editing.hpp"
#include "store/records/names.hpp"

namespace ifcstep::ifc {
namespace {

std::size_t position_in(Instance holder, std::string_view attribute) {
    const std::optional<std::size_t> position = detail::binding_of(holder).position_of(attribute);
    if (!position) detail::fail_on_attribute(holder, attribute);
    return *position;
}

}  // namespace

std::optional<std::size_t> member_count(Instance holder, std::size_t position) {
    const detail::Store& store = *detail::Access::store(holder);
    const List values = detail::Access::values(store, detail::outline_of(holder));
    if (position >= values.size() || !values[position].is_list()) return std::nullopt;
    const detail::OpenList* list = store.records.open_list(holder.index());
    return list != nullptr && list->position() == position ? list->size() : values[position].as_list().size();
}

std::optional<LongList> LongList::open(Instance holder, std::size_t position, std::size_t concerned) {
    if (member_count(holder, position).value_or(0) / 4 <= concerned) return std::nullopt;
    detail::Store& store = *detail::Access::store(holder);
    detail::OpenList* list = store.open_lists.open(store, holder.index(), position);
    return list != nullptr ? std::optional(LongList(store, *list)) : std::nullopt;
}

void LongList::sort(std::vector<Instance>& members) const {
    std::ranges::sort(members, {}, [&](Instance member) { return list_->find(member.id()); });
}

void LongList::remove(Instance member) const {
    while (const detail::OpenList::Member found = list_->find(member.id())) store_->journal.toggle(*list_, found);
}

void LongList::insert(Instance member, std::optional<Instance> next) const {
    store_->journal.toggle(*list_,
                           list_->prepare(member.id(), next ? list_->find(next->id()) : detail::OpenList::none));
}

void append_members(Instance holder, std::string_view attribute, std::span<const Instance> members) {
    const std::size_t position = position_in(holder, attribute);
    if (const auto list = LongList::open(holder, position, members.size())) {
        for (const Instance member : members) list->insert(member);
        return;
    }
    std::vector<Input> all = members_of_list(holder[attribute]);
    all.insert(all.end(), members.begin(), members.end());
    if (!all.empty()) holder.set(position, Input::list(std::move(all)), Check::syntax);
}

bool remove_members(Instance holder, std::string_view attribute, std::span<const Instance> members) {
    const std::size_t position = position_in(holder, attribute);
    const std::unordered_set<Instance> leaving(members.begin(), members.end());
    if (const auto list = LongList::open(holder, position, leaving.size())) {
        std::size_t count = 0;
        for (const Instance member : leaving) count += list->count(member);
        if (count == list->size()) return false;
        for (const Instance member : members) list->remove(member);
        return true;
    }
    const auto rest = without(holder[attribute], [&](Instance member) { return leaving.contains(member); });
    if (rest) holder.set(position, *rest, Check::syntax);
    return rest.has_value();
}

}  // namespace ifcstep::ifc
