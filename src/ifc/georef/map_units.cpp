#include "ifc/georef/map_units.hpp"

#include <ifcstep/units.hpp>

#include <array>

#include "ifc/measures/measure.hpp"
#include "ifc/measures/named_units.hpp"

namespace ifcstep::ifc::georef {

std::optional<double> project_scale(const Model& model, const UnitType& type) {
    const std::optional<Instance> unit = declared_unit(model, type);
    return unit ? unit_scale(*unit) : std::nullopt;
}

std::optional<double> unit_ratio(const Georeference& position) {
    if (!position.project_metres_per_unit || !position.system.metres_per_unit) return std::nullopt;
    return *position.project_metres_per_unit / *position.system.metres_per_unit;
}

std::optional<double> map_unit(const Georeference& position) {
    const std::optional<double> project = position.project_metres_per_unit;
    if (position.system.metres_per_unit || !project) return position.system.metres_per_unit;
    const double scale = position.scale.value_or(1);
    const std::array usual{*project, 1., *metres_in("foot"), *metres_in("US survey foot")};
    for (const auto matches : {is_same_scale, fits_ratio}) {
        for (const double metres : usual) {
            if (matches(scale, *project / metres)) return metres;
        }
    }
    return std::nullopt;
}

Georeference in_units_of(const Model& model, Georeference position) {
    ReferenceSystem& system = position.system;
    const std::optional<double> metres = project_scale(model, length_type());
    const std::optional<double> old_metres = position.project_metres_per_unit;
    if (metres && old_metres && !is_same_scale(*metres, *old_metres)) {
        const auto new_to_old =
            Conversion::between(si_unit(length_type(), *metres), si_unit(length_type(), *old_metres));
        system.metres_per_unit = map_unit(position).value_or(*old_metres);
        if (position.scale) position.scale = (*new_to_old)(*position.scale);
    }
    const double radians = project_scale(model, angle_type()).value_or(1);
    const double old_radians = position.project_radians_per_unit.value_or(radians);
    if (system.is_geographic && !system.radians_per_unit && !is_same_scale(radians, old_radians))
        system.radians_per_unit = old_radians;
    position.project_metres_per_unit = metres;
    position.project_radians_per_unit = radians;
    return position;
}

}  // namespace ifcstep::ifc::georef
