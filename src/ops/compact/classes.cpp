#include "ops/compact/classes.hpp"

#include <algorithm>
#include <limits>

#include "base/os/threads.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::compacting {

Classes::Classes(const Graph& graph, const Referrers& referrers, std::span<const ShortSlot> forms,
                 ifc::StepCounter& steps)
    : graph_(graph), referrers_(referrers), forms_(forms), standings_(graph.limit()), classes_(graph.limit()) {
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        standings_[slot] = find_standing(slot);
        // For an instance without components, that is all.
        classes_[slot] = standings_[slot] == Standing::individual ? slot : graph.limit() + forms[slot];
    }
    const std::vector<std::vector<ShortSlot>> levels = find_levels();
    std::size_t count = 0;
    for (const std::vector<ShortSlot>& level : levels) count += level.size();
    ClassTable table(count);

    constexpr std::size_t task_size = 4096;
    for (const std::span<const ShortSlot> level : levels) {
        if (level.size() <= task_size) {
            classify(level, table);
            continue;
        }
        os::for_each_task((level.size() - 1) / task_size + 1, graph.store().threads,
                          [&](std::size_t task, unsigned worker) {
                              if (worker == 0) steps.report();
                              const std::size_t first = task * task_size;
                              classify(level.subspan(first, std::min(task_size, level.size() - first)), table);
                          });
    }
}

Standing Classes::find_standing(ShortSlot slot) const {
    const Node& node = graph_[slot];
    if (!node.is_kept() || node.is_pinned || referrers_.is_singled_out(slot)) return Standing::individual;
    if (node.describes != Describes::nothing) {
        const bool is_dependent = node.describes == Describes::one && referrers_.is_attached(slot);
        return is_dependent ? Standing::dependent : Standing::individual;
    }
    if (node.is_shareable && !referrers_.is_owned(slot)) return Standing::shareable;
    // That two faces have one edge is a fact which equal values cannot show.
    return referrers_.uses(slot) == 1 ? Standing::dependent : Standing::individual;
}

std::vector<std::vector<ShortSlot>> Classes::find_levels() {
    // Heights count from 1, which is that of an instance whose class is known already.
    constexpr std::uint32_t unseen = 0;
    constexpr std::uint32_t open = std::numeric_limits<std::uint32_t>::max();
    std::vector<std::uint32_t> heights(graph_.limit(), unseen);
    std::vector<std::vector<ShortSlot>> levels;

    struct Step {
        ShortSlot slot;
        bool is_way_back;
    };
    std::vector<Step> steps;
    const auto leave = [&](ShortSlot slot) {
        std::uint32_t below = 0;
        if (standings_[slot] != Standing::individual) {
            for_each_component(slot, [&](ShortSlot component) {
                below = std::max(below, standings_[component] == Standing::individual ? 1 : heights[component]);
            });
        }
        heights[slot] = below + 1;
        if (below > levels.size()) levels.emplace_back();
        if (below > 0) levels[below - 1].push_back(slot);
    };
    const auto enter = [&](ShortSlot slot) {
        heights[slot] = open;
        steps.push_back({slot, true});
        for_each_component(slot, [&](ShortSlot component) {
            if (standings_[component] == Standing::individual) return;
            if (heights[component] == unseen) steps.push_back({component, false});
            if (heights[component] != open) return;
            // One individual cuts a cycle open.
            standings_[component] = Standing::individual;
            classes_[component] = component;
        });
    };
    for (ShortSlot first = 0; first < graph_.limit(); ++first) {
        if (standings_[first] == Standing::individual || heights[first] != unseen) continue;
        for (enter(first); !steps.empty();) {
            const Step step = steps.back();
            steps.pop_back();
            if (step.is_way_back) {
                leave(step.slot);
            } else if (heights[step.slot] == unseen) {
                enter(step.slot);
            }
        }
    }
    return levels;
}

void Classes::classify(std::span<const ShortSlot> slots, ClassTable& table) {
    Signature own;
    Signature others;
    for (const ShortSlot slot : slots) {
        sign(slot, own);
        std::uint64_t hash = 0;
        for (const std::uint32_t number : own) hash = detail::mix(hash, number);
        classes_[slot] = table.class_of(slot, hash, [&](ShortSlot other) {
            sign(other, others);
            return own == others;
        });
    }
}

/// The form says how many edges each attribute has, so the rest are the descriptions.
void Classes::sign(ShortSlot slot, Signature& signature) const {
    signature.assign(1, forms_[slot]);
    for_each_attribute(graph_.edges(slot), [&](std::span<const Edge> edges) {
        if (edges.front().is_subject) return;
        for (const Edge& edge : edges) signature.push_back(classes_[edge.target]);
        if (edges.front().is_unordered) std::sort(signature.end() - std::ssize(edges), signature.end());
    });
    const std::ptrdiff_t own = std::ssize(signature);
    referrers_.for_each_attachment(slot, [&](ShortSlot description) { signature.push_back(classes_[description]); });
    std::sort(signature.begin() + own, signature.end());
}

}  // namespace ifcstep::compacting
