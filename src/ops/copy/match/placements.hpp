#pragma once

// A copy stays where it was, even if the storey that takes it lies elsewhere than its own did.

#include <ifcstep/placement.hpp>

#include <optional>
#include <unordered_map>

#include "ops/copy/copy_job.hpp"

namespace ifcstep::ops::copying {

class PlacementShifts {
public:
    /// `length_factor` leads from the source's unit to the target's.
    PlacementShifts(const CopyJob& job, double length_factor) : job_(job), length_factor_(length_factor) {}

    /// Where a placement or product of the source lies within one of the target, or within the project for a handle
    /// to nothing. Nothing if either cannot be worked out.
    std::optional<Placement> shift_between(Instance original, Instance counterpart) const;
    /// Whether both lie at one place, but for rounding.
    bool coincide(Instance original, Instance counterpart) const;

    /// Lets a placement of the target stand for one of the source. False if it cannot.
    bool replace(Instance original, Instance counterpart);
    /// Makes up for it in the copy of a placement that is relative to a replaced one.
    void restate(Instance original, Instance copy) const;
    /// Once all are restated: puts a product that has thereby lost its outer placement into that of its parent.
    void attach_to_parent(Instance original, Instance copy) const;

private:
    void set_axes(Instance placement, Instance old_axes, const Placement& axes) const;
    bool is_negligible(const Placement& shift) const;

    const CopyJob& job_;
    double length_factor_;
    std::unordered_map<Instance, Placement> shifts_;
};

}  // namespace ifcstep::ops::copying
