#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

struct Property;

// A unit type is an item of IfcUnitEnum or IfcDerivedUnitEnum, such as "LENGTHUNIT", or "MONETARYUNIT".
// Each call is linear in the project's units. A removed instance and a model without a schema throw an `Error`.

/// The unit of this type that the project declares. Throws an `Error` for a type that the schema lacks.
IFCSTEP_API std::optional<Instance> project_unit(const Model& model, std::string_view unit_type);

/// How many SI units (metres, square metres, kilograms, radians) one of this unit is: 0.3048 for a foot.
/// The offset of a temperature scale is left out. Nothing for a currency, a context-dependent unit or a damaged one.
IFCSTEP_API std::optional<double> unit_scale(Instance unit);
/// The same for the project's unit of this type; 1 where it declares none. Throws an `Error` if that unit has no scale.
IFCSTEP_API double unit_scale(const Model& model, std::string_view unit_type);
/// Metres per unit of length: 0.001 for a model in millimetres.
IFCSTEP_API double length_scale(const Model& model);

/// "mm", "m²", "kg/m³"; a unit without a symbol gives its name, "FOOT". Empty for what is no unit.
IFCSTEP_API std::string unit_symbol(Instance unit);

/// The unit that a property or a quantity names, else the project's for its measure. Of a table, it is that of
/// the defining values.
IFCSTEP_API std::optional<Instance> unit_of(const Property& property);

/// An amount in one unit, in another; they may be of different models. Offsets count, and rounding leaves no noise:
/// 68 °F are 20 °C. Nothing if they measure different things, or if one has no scale and they are not the same.
IFCSTEP_API std::optional<double> convert_unit(double amount, Instance from_unit, Instance to_unit);

/// A number of a model, with its unit.
struct MeasuredValue {
    /// As the file has it.
    double amount = 0;
    /// What it measures. Empty for a count, a ratio or another plain number.
    std::string_view unit_type{};
    /// Its own unit, else the project's. Nothing where neither is declared, so that a measure is in SI units, and
    /// where the unit is made of several, as that of a map conversion's Scale is.
    std::optional<Instance> unit{};
    /// These two are nothing where there is no conversion, as for a currency.
    std::optional<double> in_si_units{};
    std::optional<double> in_project_units{};
};

/// Every number in an attribute, in order, those in lists included. It knows what the schema leaves unsaid, such as
/// that a circle is trimmed by angles. Throws an `Error` for a wrong name. Also linear in the value.
IFCSTEP_API std::vector<MeasuredValue> measured_values(Instance instance, std::string_view attribute);

}  // namespace ifcstep
