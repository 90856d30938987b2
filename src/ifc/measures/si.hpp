#pragma once

// The names and prefixes of IfcSIUnit.

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "ifc/measures/unit.hpp"

namespace ifcstep::ifc {

/// Of an IfcSIUnit, its prefix included. Nothing for an unknown prefix or name.
std::optional<UnitSize> si_size(Instance unit);
std::string si_symbol(Instance unit);

/// "MILLI" for 0.001, and an empty one for 1.
std::optional<std::string_view> si_prefix_for(double scale);
/// "METRE" for LENGTHUNIT. Here and below, the type must be one that SI has a name for.
std::string_view si_name(const UnitType& type);
/// 0.001 for "MILLIMETRE" or "mm".
std::optional<double> si_scale_named(std::string_view name, const UnitType& type);

}  // namespace ifcstep::ifc
