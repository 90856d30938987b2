#include "ops/compact/unite.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace ifcstep::compacting {
namespace {

constexpr ShortSlot no_member = std::numeric_limits<ShortSlot>::max();

/// Those that must stay apart, because a set holds an equal one with a lower id.
std::vector<bool> find_second_members(const Graph& graph, const Classes& classes) {
    std::vector<bool> is_second(graph.limit());
    std::vector<std::pair<std::uint32_t, ShortSlot>> members;
    const auto examine = [&](std::span<const Edge> edges) {
        if (edges.size() < 2 || !edges.front().is_distinct) return;
        members.clear();
        for (const Edge& edge : edges) {
            if (classes.standing(edge.target) == Standing::shareable)
                members.emplace_back(classes[edge.target], edge.target);
        }
        std::ranges::sort(members, [&](const auto& left, const auto& right) {
            return left.first != right.first ? left.first < right.first
                                             : graph.id_of(left.second) < graph.id_of(right.second);
        });
        for (std::size_t place = 1; place < members.size(); ++place) {
            if (members[place].first == members[place - 1].first && members[place] != members[place - 1])
                is_second[members[place].second] = true;
        }
    };
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (graph[slot].is_kept()) for_each_attribute(graph.edges(slot), examine);
    }
    return is_second;
}

/// By class. The lowest id is also the shortest, so no reference grows.
std::vector<ShortSlot> find_representatives(const Graph& graph, const Classes& classes,
                                            std::span<const ShortSlot> candidates) {
    std::vector<ShortSlot> representatives(std::size_t{2} * graph.limit(), no_member);
    for (const ShortSlot slot : candidates) {
        ShortSlot& best = representatives[classes[slot]];
        if (best == no_member || graph.id_of(slot) < graph.id_of(best)) best = slot;
    }
    return representatives;
}

}  // namespace

std::size_t unite_equal(Graph& graph, const Classes& classes) {
    const std::vector<bool> is_second = find_second_members(graph, classes);
    std::vector<ShortSlot> going;
    going.reserve(graph.limit());
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (classes.standing(slot) == Standing::shareable && !is_second[slot]) going.push_back(slot);
    }
    const std::vector<ShortSlot> representatives = find_representatives(graph, classes, going);
    std::erase_if(going, [&](ShortSlot slot) { return representatives[classes[slot]] == slot; });
    if (going.empty()) return 0;

    for (std::size_t next = 0; next < going.size(); ++next) {
        graph[going[next]].fate = Fate::united;
        classes.for_each_component(going[next], [&](ShortSlot component) {
            if (classes.standing(component) == Standing::dependent) going.push_back(component);
        });
    }
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (!graph[slot].is_kept()) continue;
        for (Edge& edge : graph.edges(slot)) {
            if (graph[edge.target].fate != Fate::united) continue;
            edge.target = representatives[classes[edge.target]];
            graph[slot].is_redirected = true;
        }
    }
    return going.size();
}

}  // namespace ifcstep::compacting
