#pragma once

// How the map's unit relates to the project's.

#include <ifcstep/georef.hpp>

#include <optional>

#include "ifc/measures/unit_types.hpp"

namespace ifcstep::ifc::georef {

/// The size in SI units of the unit that the project declares, if it declares one that has a size.
std::optional<double> project_scale(const Model& model, const UnitType& type);

/// Map units to one unit of the project. Nothing unless both are stated.
std::optional<double> unit_ratio(const Georeference& position);

/// The metres in the map's unit. Where the file names none it is the project's, unless the scale is the one that
/// leads to metres or feet. Nothing if it leads to none of these.
std::optional<double> map_unit(const Georeference& position);

/// The same place, for the project of this model, whose units may be others than those that `position` was read in.
Georeference in_units_of(const Model& model, Georeference position);

}  // namespace ifcstep::ifc::georef
