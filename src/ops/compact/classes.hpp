#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ops/compact/class_table.hpp"
#include "ops/compact/forms.hpp"
#include "ops/compact/referrers.hpp"

namespace ifcstep::compacting {

enum class Standing : std::uint8_t {
    /// It equals no other.
    individual,
    /// It may not be shared, but has just one owner, or one subject. It is compared as a part of that, and goes with
    /// it.
    dependent,
    shareable,
};

/// The kept instances, in classes of equal ones. Two are equal if they have the same form, their edges lead to equal
/// instances, and their descriptions are equal.
class Classes {
public:
    /// `steps` is only asked whether to go on.
    Classes(const Graph& graph, const Referrers& referrers, const Forms& forms, ifc::StepCounter& steps);

    /// Whether they would come out the same now that instances have gone. That is far quicker than finding them anew.
    bool still_hold(const Graph& graph, const Referrers& referrers) const;

    Standing standing(ShortSlot slot) const noexcept { return standings_[slot]; }
    /// A number below twice the graph's limit. It may differ from one run to the next.
    std::uint32_t operator[](ShortSlot slot) const noexcept { return names_[slot]; }

private:
    /// By height: each depends only on individuals, on instances without components, and on lower levels.
    std::vector<std::vector<ShortSlot>> find_levels(const Graph& graph, const Referrers& referrers);

    FlatArray<Standing> standings_;
    FlatArray<std::uint32_t> names_;
    bool has_cycle_ = false;
};

/// Calls `visit(slot)` for all that an instance's class depends on.
template <class Visit>
void for_each_component(const Graph& graph, const Referrers& referrers, ShortSlot slot, const Visit& visit) {
    for (const Edge& edge : graph.edges(slot)) {
        if (!edge.is_subject) visit(edge.target);
    }
    referrers.for_each_attachment(slot, visit);
}

}  // namespace ifcstep::compacting
