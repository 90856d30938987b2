#include "ifc/properties/edit/member_list.hpp"

#include <utility>

#include "ifc/editing.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/properties/definitions.hpp"

namespace ifcstep::ifc {

std::optional<Instance> MemberList::find(Instance original) {
    const std::vector<std::size_t>& places = places_of(original);
    return places.empty() ? std::nullopt : std::optional(members_[places.front()]->instance());
}

std::vector<Instance> MemberList::remove(Instance original) {
    const std::vector<std::size_t> places = std::exchange(places_of(original), {});
    std::vector<Instance> removed;
    removed.reserve(places.size());
    for (const std::size_t place : places) removed.push_back(std::exchange(members_[place], std::nullopt)->instance());
    has_changed_ = has_changed_ || !removed.empty();
    return removed;
}

void MemberList::replace(Instance member, Instance copy) {
    for (const std::size_t place : places_of(copies_.original_of(member))) {
        if (members_[place]->instance() == member) members_[place].emplace(copy);
    }
    has_changed_ = true;
}

std::vector<Input> MemberList::take_members() {
    std::vector<Input> all;
    all.reserve(members_.size() + appended_.size());
    for (std::optional<Input>& member : members_) {
        if (member) all.push_back(std::move(*member));
    }
    all.insert(all.end(), appended_.begin(), appended_.end());
    return all;
}

void MemberList::write() {
    if (has_changed_) return set_members(holder_, *members_attribute(holder_), take_members());
    if (!appended_.empty()) append_members(holder_, *members_attribute(holder_), appended_);
}

std::vector<std::size_t>& MemberList::places_of(Instance original) {
    const auto add = [&](Input member) {
        if (member.instance().exists())
            places_[copies_.original_of(member.instance()).index()].push_back(members_.size());
        members_.emplace_back(std::in_place, std::move(member));
    };
    if (!std::exchange(is_read_, true) && holder_.exists()) for_each_member(holder_[*members_attribute(holder_)], add);
    has_changed_ = has_changed_ || !appended_.empty();
    for (const Instance member : std::exchange(appended_, {})) add(member);
    return places_[original.index()];
}

}  // namespace ifcstep::ifc
