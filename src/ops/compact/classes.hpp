#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ops/compact/class_table.hpp"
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
    Classes(const Graph& graph, const Referrers& referrers, std::span<const ShortSlot> forms, ifc::StepCounter& steps);

    Standing standing(ShortSlot slot) const noexcept { return standings_[slot]; }
    /// A number below twice the graph's limit. It may differ from one run to the next.
    std::uint32_t operator[](ShortSlot slot) const noexcept { return classes_[slot]; }

    /// Calls `visit(slot)` for all that its class depends on.
    template <class Visit>
    void for_each_component(ShortSlot slot, const Visit& visit) const {
        for (const Edge& edge : graph_.edges(slot)) {
            if (!edge.is_subject) visit(edge.target);
        }
        referrers_.for_each_attachment(slot, visit);
    }

private:
    using Signature = std::vector<std::uint32_t>;

    Standing find_standing(ShortSlot slot) const;
    /// By height: each depends only on individuals, on instances without components, and on lower levels.
    std::vector<std::vector<ShortSlot>> find_levels();
    void classify(std::span<const ShortSlot> slots, ClassTable& table);
    void sign(ShortSlot slot, Signature& signature) const;

    const Graph& graph_;
    const Referrers& referrers_;
    std::span<const ShortSlot> forms_;
    std::vector<Standing> standings_;
    std::vector<std::uint32_t> classes_;
};

}  // namespace ifcstep::compacting
