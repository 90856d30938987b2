#include "ifc/ownership/tree.hpp"

#include <algorithm>
#include <limits>

namespace ifcstep::ifc {
namespace {

/// Skips the other links unread: a type may have very many users.
template <class Test>
std::vector<Neighbour> neighbours_where(const Ownership& ownership, Instance instance, const Test& test) {
    std::vector<Neighbour> found;
    for (const Referrer& referrer : referrers_of(instance)) {
        const EntityRoles& roles = ownership[referrer.instance];
        if (roles.exceptions.empty() && !test(roles.at(referrer.position).roles.from)) continue;
        ownership.for_each_neighbour(instance, referrer, [&](const Neighbour& neighbour) {
            if (test(neighbour.role)) found.push_back(neighbour);
        });
    }
    return found;
}

}  // namespace

std::vector<Neighbour> all_parents(const Ownership& ownership, Instance instance) {
    std::vector<Neighbour> parents =
        neighbours_where(ownership, instance, [](Role role) { return role == Role::parent || role == Role::whole; });
    const EntityRoles& roles = ownership[instance];
    for (std::size_t position = 0; position < instance.size() && !roles.is_relationship; ++position) {
        if (roles.at(position).roles.to != Role::parent) continue;
        for_each_target(instance[position], [&](Instance parent) {
            parents.push_back({parent, Role::parent, instance});
        });
    }
    return parents;
}

std::vector<Neighbour> all_children(const Ownership& ownership, Instance instance) {
    std::vector<Neighbour> children =
        neighbours_where(ownership, instance, [](Role role) { return role == Role::child || role == Role::part; });
    std::erase_if(children, [&](const Neighbour& each) {
        return each.role == Role::part && !ownership.is_object(each.instance);
    });
    return children;
}

unsigned tree_rank(const Ownership& ownership, const Neighbour& parent) {
    const EntityRoles& roles = ownership[parent.via];
    constexpr unsigned last = std::numeric_limits<unsigned>::max();
    // A task that is both in a schedule and declared in the project belongs to the schedule first.
    return roles.tree_rank != 0 ? roles.tree_rank : roles.exceptions.empty() ? last : last - 1;
}

std::optional<Neighbour> first_parent(const Ownership& ownership, Instance instance) {
    const std::vector<Neighbour> parents = all_parents(ownership, instance);
    const auto first =
        std::ranges::min_element(parents, {}, [&](const Neighbour& each) { return tree_rank(ownership, each); });
    return first == parents.end() ? std::nullopt : std::optional(*first);
}

}  // namespace ifcstep::ifc
