#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>

namespace ifcstep::ifc {

/// Of an IfcSIUnit, its prefix included. Nothing for an unknown prefix or name.
std::optional<double> si_scale(Instance unit);
std::string si_symbol(Instance unit);

}  // namespace ifcstep::ifc
