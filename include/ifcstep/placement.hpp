#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <array>

namespace ifcstep {

/// A rotation and a shift, in the project's unit of length.
struct Placement {
    using Vector = std::array<double, 3>;

    /// The local axes: of unit length and at right angles.
    Vector x{1, 0, 0};
    Vector y{0, 1, 0};
    Vector z{0, 0, 1};
    Vector origin{0, 0, 0};

    /// A local point in the outer coordinates.
    IFCSTEP_API Vector apply(const Vector& point) const noexcept;
    /// Row by row. The columns are `x`, `y`, `z` and `origin`.
    IFCSTEP_API std::array<std::array<double, 4>, 4> matrix() const noexcept;

    friend bool operator==(const Placement&, const Placement&) = default;
};

/// `inner`, which is given within `outer`, in the coordinates that `outer` is given in.
IFCSTEP_API Placement operator*(const Placement& outer, const Placement& inner) noexcept;

/// Where a product or an IfcObjectPlacement lies in the project's coordinates; a product without a placement lies
/// at the origin. An IfcAxis2Placement3D or its kin gives just what it says. Linear in the chain of placements.
///
/// It throws an `Error` that names the instance for a cycle, a dangling reference or an axis of no length, and where
/// curves would have to be evaluated: for a curved grid axis, and a linear placement without its CartesianPosition.
IFCSTEP_API Placement placement_of(Instance instance);

}  // namespace ifcstep
