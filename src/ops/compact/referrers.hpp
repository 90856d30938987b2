#pragma once

#include <cstdint>
#include <vector>

#include "ops/compact/graph.hpp"

namespace ifcstep::compacting {

/// What refers to each kept instance, at one moment.
class Referrers {
public:
    explicit Referrers(const Graph& graph);

    /// How many edges lead to it without describing it: 0, 1, or 2 for more.
    unsigned uses(ShortSlot slot) const noexcept { return marks_[slot].uses; }
    /// One of those `is_exclusive`, or it lies below an edge that `sets_frame`.
    bool is_owned(ShortSlot slot) const noexcept { return marks_[slot].is_owned; }
    /// It is a description that nothing else needs, so it goes or stays with its subjects.
    bool is_attached(ShortSlot slot) const noexcept { return marks_[slot].is_attached; }
    /// It is described in a way that no other instance can equal: as one of a list, or by what is not attached.
    bool is_singled_out(ShortSlot slot) const noexcept { return marks_[slot].is_singled_out; }

    bool has_attachments(ShortSlot slot) const noexcept { return marks_[slot].is_described && last_links_[slot] != 0; }
    /// Calls `visit(description)` for each that is attached to it, in no order.
    template <class Visit>
    void for_each_attachment(ShortSlot slot, const Visit& visit) const {
        if (!marks_[slot].is_described) return;
        for (std::uint32_t link = last_links_[slot]; link != 0; link = links_[link - 1].previous)
            visit(links_[link - 1].description);
    }

private:
    struct Mark {
        std::uint8_t uses : 2 = 0;
        bool is_owned : 1 = false;
        bool is_in_frame : 1 = false;
        bool is_described : 1 = false;
        bool is_attached : 1 = false;
        bool is_singled_out : 1 = false;
    };

    struct Link {
        ShortSlot description;
        /// Among those of the same subject, from 1.
        std::uint32_t previous;
    };

    void add_frames(const Graph& graph, std::vector<ShortSlot> pending);
    void add_description(const Graph& graph, ShortSlot description);

    FlatArray<Mark> marks_;
    FlatArray<std::uint32_t> last_links_;
    std::vector<Link> links_;
};

}  // namespace ifcstep::compacting
