#include "ops/compact/unite.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

namespace ifcstep::compacting {
namespace {

using SlotFlags = FlatArray<std::atomic<bool>>;

/// Flags all but the lowest id among the equal members of a set.
void flag_second_members(const Graph& graph, const Classes& classes, std::span<const Edge> set, SlotFlags& is_second) {
    constexpr std::size_t few = 8;
    const auto class_of = [&](const Edge& edge) { return classes[edge.target]; };
    if (set.size() <= few) {
        bool has_pair = false;
        for (std::size_t second = 1; second < set.size(); ++second) {
            for (const Edge& first : set.first(second)) has_pair |= class_of(first) == class_of(set[second]);
        }
        if (!has_pair) return;
    }

    std::vector<std::pair<std::uint32_t, ShortSlot>> members;
    for (const Edge& edge : set) {
        if (classes.standing(edge.target) == Standing::shareable) members.emplace_back(class_of(edge), edge.target);
    }
    std::ranges::sort(members, [&](const auto& left, const auto& right) {
        return left.first != right.first ? left.first < right.first : graph.has_lower_id(left.second, right.second);
    });
    for (std::size_t place = 1; place < members.size(); ++place) {
        if (members[place].first == members[place - 1].first && members[place] != members[place - 1])
            is_second[members[place].second].store(true, std::memory_order_relaxed);
    }
}

/// Those that must stay apart, because a set holds an equal one with a lower id.
SlotFlags find_second_members(const Graph& graph, const Classes& classes) {
    SlotFlags is_second(graph.limit());
    for_each_slot_in_parallel(graph, [&](ShortSlot slot) {
        if (!graph[slot].is_kept() || graph.edges(slot).size() < 2) return;
        for_each_attribute(graph.edges(slot), [&](std::span<const Edge> edges) {
            if (edges.size() > 1 && edges.front().is_distinct) flag_second_members(graph, classes, edges, is_second);
        });
    });
    return is_second;
}

}  // namespace

std::size_t unite_equal(Graph& graph, const Referrers& referrers, const Classes& classes) {
    const SlotFlags is_second = find_second_members(graph, classes);
    // By class, and from 1. The lowest id is also the shortest, so no reference grows.
    FlatArray<ShortSlot> representatives(std::size_t{2} * graph.limit());
    std::vector<ShortSlot> going;
    std::size_t count = 0;
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (!graph[slot].is_kept() || classes.standing(slot) != Standing::shareable || is_second[slot]) continue;
        ShortSlot& best = representatives[classes[slot]];
        if (best == 0) {
            best = slot + 1;
            continue;
        }
        going.push_back(graph.has_lower_id(slot, best - 1) ? std::exchange(best, slot + 1) - 1 : slot);
        for (; !going.empty(); ++count) {
            const ShortSlot gone = going.back();
            going.pop_back();
            graph[gone].fate = Fate::united;
            for_each_component(graph, referrers, gone, [&](ShortSlot component) {
                if (classes.standing(component) == Standing::dependent) going.push_back(component);
            });
        }
    }
    if (count == 0) return 0;

    for_each_slot_in_parallel(graph, [&](ShortSlot slot) {
        if (!graph[slot].is_kept()) return;
        for (Edge& edge : graph.edges(slot)) {
            if (graph[edge.target].fate != Fate::united) continue;
            edge.target = representatives[classes[edge.target]] - 1;
            edge.is_redirected = true;
        }
    });
    return count;
}

}  // namespace ifcstep::compacting
