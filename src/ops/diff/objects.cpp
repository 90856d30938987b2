#include "ops/diff/objects.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "ops/diff/compare/matcher.hpp"

namespace ifcstep::ops::diffing {
namespace {

using Identified = std::pair<std::uint64_t, Instance>;

std::vector<Identified> sorted_by_identity(const Graph& graph) {
    std::vector<Identified> objects;
    objects.reserve(graph.objects().size());
    for (const Instance object : graph.objects()) objects.emplace_back(graph.identity(object), object);
    std::ranges::sort(objects);
    return objects;
}

/// Several with one GlobalId are paired by their content, and what is left of them in file order.
void pair_namesakes(Sides& sides, std::vector<Instance> before, std::vector<Instance> after, std::vector<Pair>& pairs,
                    Diff& found) {
    Matcher matcher(sides, std::move(before), std::move(after));
    for (const Match& match : matcher.match_all().matches()) pairs.push_back(matcher[match]);
    const std::vector<std::size_t>& removed = matcher.removed();
    const std::vector<std::size_t>& added = matcher.added();
    const std::size_t both = std::min(removed.size(), added.size());
    for (std::size_t i = 0; i < both; ++i) pairs.push_back(matcher[{removed[i], added[i]}]);
    for (std::size_t i = both; i < removed.size(); ++i) found.removed.push_back(matcher.before(removed[i]));
    for (std::size_t i = both; i < added.size(); ++i) found.added.push_back(matcher.after(added[i]));
}

/// In the file order of the older model. Those without a partner go to `found`.
std::vector<Pair> pair_objects(Sides& sides, Diff& found) {
    const std::vector<Identified> old_objects = sorted_by_identity(sides.before.graph);
    const std::vector<Identified> new_objects = sorted_by_identity(sides.after.graph);
    std::vector<Pair> pairs;
    std::vector<Instance> before;
    std::vector<Instance> after;
    auto old_next = old_objects.begin();
    auto new_next = new_objects.begin();
    while (old_next != old_objects.end() || new_next != new_objects.end()) {
        const bool is_old_first =
            new_next == new_objects.end() || (old_next != old_objects.end() && old_next->first < new_next->first);
        const std::uint64_t identity = is_old_first ? old_next->first : new_next->first;
        before.clear();
        after.clear();
        while (old_next != old_objects.end() && old_next->first == identity) before.push_back((old_next++)->second);
        while (new_next != new_objects.end() && new_next->first == identity) after.push_back((new_next++)->second);
        if (before.size() == 1 && after.size() == 1) {
            pairs.push_back({before[0], after[0]});
        } else {
            pair_namesakes(sides, before, after, pairs, found);
        }
    }
    std::ranges::sort(pairs, {}, &Pair::before);
    std::ranges::sort(found.added);
    std::ranges::sort(found.removed);
    return pairs;
}

/// The objects of the older model that may differ: in their own content, or in the properties that they inherit.
ifc::Marks<bool> suspects_among(Sides& sides, const std::vector<Pair>& pairs) {
    ifc::Marks<bool> suspects;
    for (const Pair& pair : pairs) {
        if (!sides.are_plainly_same(pair)) suspects.set(pair.before, true);
    }
    const Graph& graph = sides.before.graph;
    const Entity* typing = graph.model().schema().find_entity("IfcRelDefinesByType");
    for (const Instance relationship : graph.relationships()) {
        if (typing == nullptr || !relationship.is_a(*typing)) continue;
        const Traits& traits = graph.traits(relationship);
        const std::optional<Instance> type = ifc::value_of(relationship, *traits.other_side).if_instance();
        if (!type || !suspects[*type]) continue;
        for_each_subject(relationship, traits, [&](Instance occurrence) { suspects.set(occurrence, true); });
    }
    return suspects;
}

std::vector<Difference> take_differences(DifferencesByObject& all, std::uint64_t identity) {
    auto taken = all.extract(identity);
    return taken ? std::move(taken.mapped()) : std::vector<Difference>();
}

}  // namespace

void sort_changes(std::vector<ChangedInstance>& changes) {
    std::ranges::stable_sort(changes, {}, &ChangedInstance::before);
}

Diff compare_objects(Sides& sides) {
    sides.before.digests.read_objects(sides.threads());
    sides.after.digests.read_objects(sides.threads());
    Diff found;
    const std::vector<Pair> pairs = pair_objects(sides, found);
    const ifc::Marks<bool> suspects = suspects_among(sides, pairs);
    std::vector<Pair> suspect_pairs;
    std::ranges::copy_if(pairs, std::back_inserter(suspect_pairs),
                         [&](const Pair& pair) { return suspects[pair.before]; });
    std::vector<std::vector<Difference>> differences = differences_of_all(sides, suspect_pairs);
    auto next_differences = differences.begin();
    DifferencesByObject orders = changes_of_order(sides);
    for (const Pair& pair : pairs) {
        ChangedInstance change{pair.before, pair.after, {}};
        if (suspects[pair.before]) change.differences = std::move(*next_differences++);
        std::ranges::move(take_differences(orders, sides.before.graph.identity(pair.before)),
                          std::back_inserter(change.differences));
        if (!is_no_change(change)) found.changed.push_back(std::move(change));
    }
    trace_movements(sides, pairs, found.changed);
    std::erase_if(found.changed, is_no_change);
    if (found.empty()) return found;

    DifferencesByObject wholes = changes_of_parts(sides, found);
    for (const Pair& pair : pairs) {
        std::vector<Difference> parts = take_differences(wholes, sides.before.graph.identity(pair.before));
        if (!parts.empty()) found.affected.push_back({pair.before, pair.after, std::move(parts)});
    }
    return found;
}

}  // namespace ifcstep::ops::diffing
