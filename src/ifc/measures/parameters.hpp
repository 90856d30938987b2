#pragma once

// An IfcParameterValue is an angle on a circle, a length on a plane and a plain number on a line.

#include <ifcstep/instance.hpp>

#include <optional>

#include "ifc/measures/measure.hpp"

namespace ifcstep::ifc {

enum class SurfaceAxis { u, v };

/// Linear in the segments of a composite curve.
Measure curve_parameter(std::optional<Instance> curve, double parameter);
Measure surface_parameter(std::optional<Instance> surface, SurfaceAxis axis, double parameter);

}  // namespace ifcstep::ifc
