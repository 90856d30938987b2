#pragma once

// Units of length and angle by their names in words, and new instances for them.

#include <ifcstep/model.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "ifc/measures/unit_types.hpp"

namespace ifcstep::ifc {

/// The metres in a unit that a text names: "METRE", "mm", "US survey feet".
std::optional<double> metres_in(std::string_view name);
/// The other way round. Empty for a length without a name.
std::string length_name(double metres);

/// The project's own unit of length or angle if it is of this size, else a new one.
Instance find_or_make_unit(Model& model, const UnitType& type, double scale);

}  // namespace ifcstep::ifc
