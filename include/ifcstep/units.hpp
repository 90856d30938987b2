#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace ifcstep {

struct Property;

// A unit type is an item of IfcUnitEnum or IfcDerivedUnitEnum, such as "LENGTHUNIT", or "MONETARYUNIT".
// Each call is linear in the project's units. A removed instance and a model without a schema throw an `Error`.

/// The unit of this type that the project declares. Throws an `Error` for a type that the schema lacks.
std::optional<Instance> project_unit(const Model& model, std::string_view unit_type);

/// How many SI units (metres, square metres, kilograms, radians) one of this unit is: 0.3048 for a foot.
/// The offset of a temperature scale is left out. Nothing for a currency, a context-dependent unit or a damaged one.
std::optional<double> unit_scale(Instance unit);
/// The same for the project's unit of this type; 1 where it declares none. Throws an `Error` if that unit has no scale.
double unit_scale(const Model& model, std::string_view unit_type);
/// Metres per unit of length: 0.001 for a model in millimetres.
double length_scale(const Model& model);

/// "mm", "m²", "kg/m³"; a unit without a symbol gives its name, "FOOT". Empty for what is no unit.
std::string unit_symbol(Instance unit);

/// The unit that a property or a quantity names, else the project's for its measure. Of a table, it is that of
/// the defining values.
std::optional<Instance> unit_of(const Property& property);

}  // namespace ifcstep
