#include "ops/compact/unused.hpp"

#include <algorithm>
#include <utility>

namespace ifcstep::compacting {
namespace {

class UseMarker {
public:
    UseMarker(const Graph& graph, const Referrers& referrers)
        : graph_(graph), referrers_(referrers), is_used_(graph.limit()), has_owner_(graph.limit()) {
        used_.reserve(graph.limit());
        for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
            if (graph[slot].is_kept() && is_root(slot)) spread_from(slot);
        }
        keep_required_owners();
    }

    bool is_used(ShortSlot slot) const { return is_used_[slot]; }

private:
    bool is_root(ShortSlot slot) const {
        const Node& node = graph_[slot];
        if (node.describes != Describes::nothing) return !referrers_.is_attached(slot);
        if (node.is_root || node.is_pinned) return true;
        // A solid with a style or on a layer is content in its own right, unless it is a part of something.
        return referrers_.uses(slot) == 0 && (node.is_library_item || referrers_.has_attachments(slot));
    }

    void spread_from(ShortSlot first) {
        const auto reach = [&](ShortSlot slot) {
            if (is_used_[slot]) return;
            is_used_[slot] = true;
            used_.push_back(slot);
        };
        std::size_t next = used_.size();
        for (reach(first); next < used_.size(); ++next) {
            const ShortSlot slot = used_[next];
            const bool may_lose_subjects = graph_[slot].describes == Describes::many && referrers_.is_attached(slot);
            for (const Edge& edge : graph_.edges(slot)) {
                if (edge.is_subject && may_lose_subjects) continue;
                if (edge.is_required) has_owner_[edge.target] = true;
                reach(edge.target);
            }
            referrers_.for_each_attachment(slot, reach);
        }
    }

    void keep_required_owners() {
        std::vector<std::pair<ShortSlot, ShortSlot>> owners;
        for (ShortSlot slot = 0; slot < graph_.limit(); ++slot) {
            if (!graph_[slot].is_kept() || is_used_[slot]) continue;
            for (const Edge& edge : graph_.edges(slot)) {
                if (edge.is_required && !edge.is_subject) owners.emplace_back(edge.target, slot);
            }
        }
        std::ranges::sort(owners);
        // An owner that stays keeps more, which may need an owner in turn.
        for (std::size_t next = 0; !owners.empty() && next < used_.size(); ++next) {
            const ShortSlot part = used_[next];
            if (has_owner_[part]) continue;
            const auto found = std::ranges::lower_bound(owners, std::pair(part, ShortSlot{0}));
            if (found != owners.end() && found->first == part) spread_from(found->second);
        }
    }

    const Graph& graph_;
    const Referrers& referrers_;
    std::vector<bool> is_used_;
    /// A required edge leads to it from what is used.
    std::vector<bool> has_owner_;
    /// In the order in which they were reached.
    std::vector<ShortSlot> used_;
};

}  // namespace

std::size_t drop_unused(Graph& graph, const Referrers& referrers) {
    const UseMarker marker(graph, referrers);
    std::size_t count = 0;
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (!graph[slot].is_kept() || marker.is_used(slot)) continue;
        graph[slot].fate = Fate::unused;
        ++count;
    }
    return count;
}

}  // namespace ifcstep::compacting
