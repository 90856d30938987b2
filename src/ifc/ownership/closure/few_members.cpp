#include "ifc/ownership/closure/few_members.hpp"

#include <algorithm>

#include "ifc/long_lists.hpp"

namespace ifcstep::ifc {

std::optional<std::vector<Instance>> few_members(Instance holder, std::size_t position,
                                                 std::span<const detail::ShortSlot> some,
                                                 std::span<const detail::ShortSlot> others) {
    if (!is_long_list({holder, position})) return std::nullopt;
    const std::optional<LongList> list = LongList::open(holder, position, 2 * (some.size() + others.size()));
    if (!list) return std::nullopt;
    std::vector<Instance> members;
    for (const std::span<const detail::ShortSlot> slots : {some, others}) {
        for (const detail::ShortSlot slot : slots) {
            const Instance candidate = detail::Access::instance(*detail::Access::store(holder), slot);
            const std::size_t count = list->count(candidate);
            // Repeats would need their places.
            if (count > 1) return std::nullopt;
            if (count == 1) members.push_back(candidate);
        }
    }
    list->sort(members);
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
}

bool is_long_list(const Referrer& attribute) {
    constexpr std::size_t fewest_members = 64;
    return member_count(attribute.instance, attribute.position).value_or(0) >= fewest_members;
}

void ListedMembers::add(const Referrer& attribute, Instance member) {
    if (!is_long_list(attribute)) return;
    members_[{attribute.instance.index(), attribute.position}].push_back(
        static_cast<detail::ShortSlot>(member.index()));
}

std::span<const detail::ShortSlot> ListedMembers::in(Instance holder, std::size_t position) const {
    const auto found = members_.find({holder.index(), position});
    return found != members_.end() ? std::span(found->second) : std::span<const detail::ShortSlot>();
}

}  // namespace ifcstep::ifc
