#pragma once

// A model's references as flat arrays. Both steps of compacting work on these, and never read a value again.

#include <ifcstep/model.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/os/threads.hpp"
#include "ifc/step_counter.hpp"
#include "ops/compact/flat_array.hpp"
#include "store/records/access.hpp"

namespace ifcstep::compacting {

using detail::ShortSlot;

/// A reference that does not dangle.
struct Edge {
    ShortSlot target = 0;
    /// Of the attribute that holds it.
    std::uint16_t position = 0;
    /// The holder describes the target, and does not use it.
    bool is_subject : 1 = false;
    /// See `ifc::Claims`.
    bool is_exclusive : 1 = false;
    bool is_required : 1 = false;
    /// See `ifc::sets_frame`.
    bool sets_frame : 1 = false;
    /// It must differ from the other references of its attribute.
    bool is_distinct : 1 = false;
    /// Its attribute is a set or a bag of nothing but edges.
    bool is_unordered : 1 = false;
    /// The text names another instance, which has gone.
    bool is_redirected : 1 = false;
};

enum class Fate : std::uint8_t { absent, kept, united, unused };

enum class Describes : std::uint8_t {
    nothing,
    one,   ///< As a styled item does.
    many,  ///< As a layer does. Its list may lose members.
};

struct Node {
    Fate fate = Fate::absent;
    Describes describes : 2 = Describes::nothing;
    /// It stays though nothing uses it, but an equal one may stand for it.
    bool is_root : 1 = false;
    /// It is a root while nothing refers to it.
    bool is_library_item : 1 = false;
    /// It stays, and stands for no other: it has a GlobalId, is not understood, or is named by what is not.
    bool is_pinned : 1 = false;
    /// It is not understood, so it has no edges, and what it names is pinned.
    bool is_opaque : 1 = false;
    /// As far as its entity decides.
    bool is_shareable : 1 = false;
    bool has_dangling : 1 = false;

    bool is_kept() const noexcept { return fate == Fate::kept; }
};

class Graph {
public:
    /// Of a model with an IFC schema. It counts a step for each slot.
    Graph(const Model& model, ifc::StepCounter& steps);

    const detail::Store& store() const noexcept { return store_; }
    /// One more than the highest slot. It is below 2^31.
    ShortSlot limit() const noexcept { return limit_; }

    const Node& operator[](ShortSlot slot) const noexcept { return nodes_[slot]; }
    Node& operator[](ShortSlot slot) noexcept { return nodes_[slot]; }
    Id id_of(ShortSlot slot) const noexcept { return store_.records.outline(slot).id; }
    bool has_lower_id(ShortSlot one, ShortSlot other) const noexcept {
        return ids_ascend_ ? one < other : id_of(one) < id_of(other);
    }

    /// In the order of the record's text. Only those of a description of many may lead to what is not kept.
    std::span<const Edge> edges(ShortSlot slot) const noexcept {
        return {edges_.data() + starts_[slot], edges_.data() + starts_[slot + 1]};
    }
    std::span<Edge> edges(ShortSlot slot) noexcept {
        return {edges_.data() + starts_[slot], edges_.data() + starts_[slot + 1]};
    }

private:
    const detail::Store& store_;
    ShortSlot limit_;
    bool ids_ascend_;
    FlatArray<Node> nodes_;
    FlatArray<std::size_t> starts_;
    std::vector<Edge> edges_;
};

/// Calls `visit(slot)` for every slot, on all of the model's threads.
template <class Visit>
void for_each_slot_in_parallel(const Graph& graph, const Visit& visit) {
    constexpr std::size_t task_size = 16384;
    os::for_each_task(graph.limit() / task_size + 1, graph.store().threads, [&](std::size_t task, unsigned) {
        const std::size_t end = std::min<std::size_t>(graph.limit(), (task + 1) * task_size);
        for (auto slot = static_cast<ShortSlot>(task * task_size); slot < end; ++slot) visit(slot);
    });
}

/// Calls `visit(edges)` for those of each attribute.
template <class Visit>
void for_each_attribute(std::span<const Edge> edges, const Visit& visit) {
    for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
        while (end < edges.size() && edges[end].position == edges[first].position) ++end;
        visit(edges.subspan(first, end - first));
    }
}

}  // namespace ifcstep::compacting
