#include "ifc/properties/edit/change.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "store/values/equality.hpp"

namespace ifcstep::ifc {
namespace {

/// `changes` are all those that reach into `holder`, whose members stand at `depth` in their paths.
bool would_empty(Instance holder, const MemberChanges& changes, std::size_t depth) {
    std::set<std::pair<Instance, std::string_view>> removed;
    for (const MemberChange& change : changes) {
        if (!change.removes() || change.path.size() != depth + 1) return false;
        removed.emplace(change.path.back().instance, change.path.back().name);
    }
    return std::ranges::all_of(properties_in(holder), [&](const Property& member) {
        return removed.contains({member.instance, member.name});
    });
}

void remove_emptied_at(std::size_t depth, MemberChanges& changes) {
    std::map<std::vector<Instance>, MemberChanges> by_holder;
    MemberChanges result;
    for (MemberChange& change : changes) {
        if (change.path.size() <= depth || change.path[depth - 1].origin != Origin::present) {
            result.push_back(std::move(change));
            continue;
        }
        std::vector<Instance> holders(depth);
        for (std::size_t level = 0; level < depth; ++level) holders[level] = change.path[level].instance;
        by_holder[std::move(holders)].push_back(std::move(change));
    }
    for (auto& [holders, inside] : by_holder) {
        if (would_empty(holders.back(), inside, depth)) {
            inside.resize(1);
            inside.front().path.pop_back();
        }
        std::move(inside.begin(), inside.end(), std::back_inserter(result));
    }
    changes = std::move(result);
}

}  // namespace

std::vector<Member> path_to(const PropertyEntry& entry, Origin origin) {
    const Origin inner = origin == Origin::copy ? Origin::present : origin;
    std::vector<Member> path{{entry.name, inner, entry.instance}};
    for (const PropertyParent* outer = entry.parent.get(); outer; outer = outer->parent.get()) {
        path.push_back({outer->name, inner, outer->instance});
    }
    std::reverse(path.begin(), path.end());
    path.front().origin = origin;
    return path;
}

bool operator==(const MemberChange& left, const MemberChange& right) {
    return left.path == right.path && left.assignment.entity == right.assignment.entity &&
           mean_the_same(left.assignment.values, right.assignment.values);
}

std::uint64_t hash_of(const MemberChanges& changes) {
    std::uint64_t hash = 0;
    for (const MemberChange& change : changes) {
        for (const Member& member : change.path) {
            hash = detail::mix(hash, std::hash<std::string>()(member.name) + member.instance.index());
        }
        for (const NamedInput& each : change.assignment.values) {
            hash = detail::mix(hash, detail::hash(each.value, {.integer_equals_real = true}));
        }
    }
    return hash;
}

bool remove_emptied(Instance set, MemberChanges& changes) {
    std::size_t deepest = 0;
    for (const MemberChange& change : changes) {
        if (change.removes()) deepest = std::max(deepest, change.path.size() - 1);
    }
    for (std::size_t depth = deepest; depth > 0; --depth) remove_emptied_at(depth, changes);
    return would_empty(set, changes, 0);
}

}  // namespace ifcstep::ifc
