#include "ifc/measures/project_conversion.hpp"

#include <algorithm>

#include "base/power.hpp"

namespace ifcstep::ifc {
namespace {

bool changes_numbers(const std::optional<Conversion>& conversion) { return !conversion || !conversion->is_identity(); }

std::optional<Conversion> between_projects(const UnitType& type, const Unit& from, const Unit& to,
                                           ProjectConversion::UndeclaredLength undeclared) {
    if (!from.instance && !to.instance) return Conversion();
    if (&type == &length_type() && !(from.instance && to.instance) &&
        undeclared == ProjectConversion::UndeclaredLength::same_as_the_other) {
        return Conversion();
    }
    // An undeclared unit is SI, but one who leaves out the currency has not yet chosen it.
    if (&type == &money_type() && !from.instance) return Conversion();
    const std::optional<Conversion> conversion = Conversion::between(from, to);
    const bool must_stay_integer = type.name == "INTEGERCOUNTRATEUNIT";
    return must_stay_integer && changes_numbers(conversion) ? std::nullopt : conversion;
}

}  // namespace

ProjectConversion::ProjectConversion(const ProjectUnits& from, const ProjectUnits& to, UndeclaredLength undeclared) {
    by_type_.reserve(unit_types().size());
    for (const UnitType& type : unit_types())
        by_type_.push_back(between_projects(type, from[type], to[type], undeclared));
    if (std::ranges::none_of(by_type_, changes_numbers)) by_type_.clear();
}

double ProjectConversion::length_factor() const { return of(length_type()).value_or(Conversion()).factor(); }

std::optional<Conversion> ProjectConversion::of(const UnitType& type) const {
    return is_needed() ? by_type_[index_of(type)] : Conversion();
}

std::optional<Conversion> ProjectConversion::of(const Measure& measure) const {
    if (!measure.depends_on_project()) return Conversion();
    const std::optional<Conversion> usual = of(project_unit_type(measure));
    if (!usual) return std::nullopt;
    if (measure.length_power != 0) return Conversion::by_factor(real_power(usual->factor(), measure.length_power));
    if (measure.share == 1 && !measure.is_difference) return usual;
    return Conversion::by_factor(1 - measure.share + measure.share * usual->factor());
}

}  // namespace ifcstep::ifc
