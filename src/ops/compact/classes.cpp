#include "ops/compact/classes.hpp"

#include <algorithm>
#include <limits>

namespace ifcstep::compacting {
namespace {

Standing find_standing(const Graph& graph, const Referrers& referrers, ShortSlot slot) {
    const Node& node = graph[slot];
    if (!node.is_kept() || node.is_pinned || referrers.is_singled_out(slot)) return Standing::individual;
    if (node.describes != Describes::nothing) {
        const bool is_dependent = node.describes == Describes::one && referrers.is_attached(slot);
        return is_dependent ? Standing::dependent : Standing::individual;
    }
    if (node.is_shareable && !referrers.is_owned(slot)) return Standing::shareable;
    // That two faces have one edge is a fact which equal values cannot show.
    return referrers.uses(slot) == 1 ? Standing::dependent : Standing::individual;
}

/// Hashes and compares instances by their forms, and by the classes of their components.
class ClassRules {
public:
    ClassRules(const Graph& graph, const Referrers& referrers, const Forms& forms,
               const FlatArray<std::uint32_t>& names)
        : graph_(graph), referrers_(referrers), forms_(forms), names_(names) {}

    std::uint64_t hash(ShortSlot slot) const {
        std::uint64_t in_order = add_to_hash(0, forms_[slot]);
        std::uint64_t in_any_order = 0;
        const auto add_member = [&](std::uint64_t key, ShortSlot member) {
            in_any_order += add_to_hash(add_to_hash(key << 32U, names_[member]), 0);
        };
        for (const Edge& edge : graph_.edges(slot)) {
            if (edge.is_subject) continue;
            if (edge.is_unordered) {
                add_member(edge.position + 1U, edge.target);
            } else {
                in_order = add_to_hash(in_order, names_[edge.target]);
            }
        }
        referrers_.for_each_attachment(slot, [&](ShortSlot description) { add_member(0, description); });
        return add_to_hash(in_order, in_any_order);
    }

    bool equal(ShortSlot one, ShortSlot other) const {
        if (forms_[one] != forms_[other]) return false;
        const auto lead_alike = [&](const Edge& left, const Edge& right) {
            return left.is_subject || names_[left.target] == names_[right.target];
        };
        if (!referrers_.has_attachments(one) && !referrers_.has_attachments(other) &&
            std::ranges::equal(graph_.edges(one), graph_.edges(other), lead_alike)) {
            return true;
        }
        return sorted_components(one) == sorted_components(other);
    }

private:
    /// The form says how many edges each attribute has, so the rest are the descriptions.
    std::vector<std::uint32_t> sorted_components(ShortSlot slot) const {
        std::vector<std::uint32_t> names;
        names.reserve(graph_.edges(slot).size() + 1);
        for_each_attribute(graph_.edges(slot), [&](std::span<const Edge> edges) {
            if (edges.front().is_subject) return;
            for (const Edge& edge : edges) names.push_back(names_[edge.target]);
            if (edges.front().is_unordered) std::sort(names.end() - std::ssize(edges), names.end());
        });
        const std::ptrdiff_t own = std::ssize(names);
        referrers_.for_each_attachment(slot, [&](ShortSlot description) { names.push_back(names_[description]); });
        std::sort(names.begin() + own, names.end());
        return names;
    }

    const Graph& graph_;
    const Referrers& referrers_;
    const Forms& forms_;
    const FlatArray<std::uint32_t>& names_;
};

}  // namespace

Classes::Classes(const Graph& graph, const Referrers& referrers, const Forms& forms, ifc::StepCounter& steps)
    : standings_(graph.limit()), names_(graph.limit()) {
    for_each_slot_in_parallel(graph, [&](ShortSlot slot) {
        standings_[slot] = find_standing(graph, referrers, slot);
        // For an instance without components, that is all.
        names_[slot] = standings_[slot] == Standing::individual ? slot : graph.limit() + forms[slot];
    });
    const std::vector<std::vector<ShortSlot>> levels = find_levels(graph, referrers);
    std::size_t count = 0;
    for (const std::vector<ShortSlot>& level : levels) count += level.size();
    ClassTable table(count);

    const ClassRules rules(graph, referrers, forms, names_);
    const auto classify = [&](std::span<const ShortSlot> slots) {
        std::vector<HashedSlot> items;
        items.reserve(slots.size());
        for (const ShortSlot slot : slots) items.push_back({slot, rules.hash(slot)});
        table.classify(items, names_, [&](ShortSlot one, ShortSlot other) { return rules.equal(one, other); });
    };
    constexpr std::size_t task_size = 4096;
    for (const std::span<const ShortSlot> level : levels) {
        if (level.size() <= task_size) {
            classify(level);
            continue;
        }
        const std::size_t tasks = (level.size() - 1) / task_size + 1;
        os::for_each_task(tasks, graph.store().threads, [&](std::size_t task, unsigned worker) {
            if (worker == 0) steps.report();
            classify(level.subspan(task * task_size, std::min(task_size, level.size() - task * task_size)));
        });
    }
}

bool Classes::still_hold(const Graph& graph, const Referrers& referrers) const {
    // A cycle might be cut at another place.
    if (has_cycle_) return false;
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (graph[slot].is_kept() && standings_[slot] != find_standing(graph, referrers, slot)) return false;
    }
    return true;
}

std::vector<std::vector<ShortSlot>> Classes::find_levels(const Graph& graph, const Referrers& referrers) {
    // Heights count from 1, which is that of an instance whose class is known already.
    constexpr std::uint32_t unseen = 0;
    constexpr std::uint32_t open = std::numeric_limits<std::uint32_t>::max();
    FlatArray<std::uint32_t> heights(graph.limit());
    std::vector<std::vector<ShortSlot>> levels;
    std::vector<ShortSlot> pending;

    // Gives it its height if its components have theirs. Else they go first, and then it is visited again.
    const auto visit = [&](ShortSlot slot) {
        const std::size_t waiting = pending.size();
        std::uint32_t below = 0;
        heights[slot] = open;
        for_each_component(graph, referrers, slot, [&](ShortSlot component) {
            if (heights[component] == open && standings_[component] != Standing::individual) {
                // One individual cuts a cycle open.
                standings_[component] = Standing::individual;
                names_[component] = component;
                has_cycle_ = true;
            }
            const std::uint32_t height = standings_[component] == Standing::individual ? 1 : heights[component];
            if (height == unseen) pending.push_back(component);
            below = std::max(below, height);
        });
        if (pending.size() > waiting) return;
        pending.pop_back();
        heights[slot] = below + 1;
        if (below == 0 || standings_[slot] == Standing::individual) return;
        if (below > levels.size()) levels.resize(below);
        levels[below - 1].push_back(slot);
    };
    for (ShortSlot first = 0; first < graph.limit(); ++first) {
        if (standings_[first] == Standing::individual || heights[first] != unseen) continue;
        for (pending.push_back(first); !pending.empty();) {
            const ShortSlot slot = pending.back();
            if (heights[slot] == unseen || heights[slot] == open) {
                visit(slot);
            } else {
                pending.pop_back();
            }
        }
    }
    return levels;
}

}  // namespace ifcstep::compacting
