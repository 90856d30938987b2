#pragma once

// The steps of a chain of placements. Reading throws as `placement_of` does.

#include <ifcstep/model.hpp>
#include <ifcstep/placement.hpp>

#include <optional>
#include <string_view>

namespace ifcstep::ifc {

[[noreturn]] void fail_to_place(Instance instance, std::string_view cause);

/// A product's ObjectPlacement.
std::optional<Instance> own_placement(Instance product);
/// An IfcObjectPlacement within the one that it is relative to.
Placement relative_placement(Instance placement);
/// That one: its PlacementRelTo, or the placement of its grid.
std::optional<Instance> outer_placement(Instance placement);

/// `placement_of`, or nothing where that throws. A handle to nothing stands for the project.
std::optional<Placement> readable_placement(Instance instance);
/// Whether it moves nothing, but for rounding.
bool is_negligible(const Placement& shift, double metres_per_unit);

/// Whether there is one, and its axes are an IfcAxis2Placement2D.
bool is_in_plane(const std::optional<Instance>& placement);

/// The way back: `inverse(placement) * placement` changes nothing.
Placement inverse(const Placement& placement) noexcept;

/// A new IfcAxis2Placement3D. With `prefer_2d`, it is an IfcAxis2Placement2D if that can say the same.
Instance create_axes(Model& model, const Placement& placement, bool prefer_2d = false);

}  // namespace ifcstep::ifc
