#pragma once

// The units that maps are measured in.

#include <ifcstep/georef.hpp>

#include <optional>
#include <string_view>

namespace ifcstep::georef {

/// Whether two factors differ by no more than their printing.
bool nearly_equal(double left, double right) noexcept;

/// Map units to one unit of the project. Nothing unless both are stated.
std::optional<double> unit_ratio(const Model& model, const ReferenceSystem& system);

/// The metres in a unit that a property names in words: "METRE", "mm", "US survey foot".
std::optional<double> metres_in(std::string_view name);
/// The other way round. Empty for a length without a name.
std::string_view length_name(double metres);

/// The project's own unit if it is of this size, else a new one.
Instance length_unit(Model& model, double metres);
Instance angle_unit(Model& model, double radians);

}  // namespace ifcstep::georef
