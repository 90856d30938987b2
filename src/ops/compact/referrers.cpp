#include "ops/compact/referrers.hpp"

#include <utility>

namespace ifcstep::compacting {

Referrers::Referrers(const Graph& graph) : marks_(graph.limit()), last_links_(graph.limit()) {
    std::vector<ShortSlot> descriptions;
    std::vector<ShortSlot> framed;
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (!graph[slot].is_kept()) continue;
        if (graph[slot].describes != Describes::nothing) descriptions.push_back(slot);
        for (const Edge& edge : graph.edges(slot)) {
            Mark& mark = marks_[edge.target];
            if (edge.is_subject) {
                mark.is_described = true;
                continue;
            }
            mark.uses = mark.uses == 0 ? 1 : 2;
            if (edge.is_exclusive) mark.is_owned = true;
            if (edge.sets_frame) framed.push_back(edge.target);
        }
    }
    for (const ShortSlot description : descriptions) add_description(graph, description);
    add_frames(graph, std::move(framed));
}

void Referrers::add_frames(const Graph& graph, std::vector<ShortSlot> pending) {
    while (!pending.empty()) {
        const ShortSlot slot = pending.back();
        pending.pop_back();
        if (marks_[slot].is_in_frame || !graph[slot].is_kept()) continue;
        marks_[slot].is_in_frame = marks_[slot].is_owned = true;
        for (const Edge& edge : graph.edges(slot)) pending.push_back(edge.target);
    }
}

void Referrers::add_description(const Graph& graph, ShortSlot description) {
    const bool has_list = graph[description].describes == Describes::many;
    Mark& mark = marks_[description];
    // A list that something else might keep could be left empty.
    mark.is_attached = !graph[description].is_pinned && mark.uses == 0 && !(has_list && mark.is_described);
    for (const Edge& edge : graph.edges(description)) {
        if (!edge.is_subject) continue;
        if (has_list || !mark.is_attached) marks_[edge.target].is_singled_out = true;
        if (!mark.is_attached) continue;
        links_.push_back({description, last_links_[edge.target]});
        last_links_[edge.target] = static_cast<std::uint32_t>(links_.size());
    }
}

}  // namespace ifcstep::compacting
