// Setting a project's position: what is checked, and which form is chosen.

#include "ifc/georef/write.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/map_units.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/measures/unit.hpp"

namespace ifcstep::ifc::georef {
namespace {

bool is_size(double number) { return std::isfinite(number) && number > 0; }

void check_numbers(const Georeference& position) {
    const ReferenceSystem& system = position.system;
    if (!is_size(position.scale.value_or(1)) || !std::all_of(position.factors.begin(), position.factors.end(), is_size))
        refuse("the scale and the factors must be above zero");
    for (const std::optional<double> unit : {system.metres_per_unit, system.radians_per_unit,
                                             position.project_metres_per_unit, position.project_radians_per_unit}) {
        if (!is_size(unit.value_or(1))) refuse("a unit's size must be above zero");
    }
    if (!is_size(std::hypot(position.x_axis[0], position.x_axis[1]))) refuse("the x axis needs a direction");
}

void check_system(const Georeference& position) {
    const ReferenceSystem& system = position.system;
    if (system.name.empty()) refuse("the reference system needs a name, such as EPSG:25832, or well-known text");
    if (system.radians_per_unit && !system.is_geographic) refuse("a projected system has no unit of angle");
    if (system.is_geographic && position.kind != GeoreferenceKind::rigid_operation)
        refuse("only a rigid operation can lead to a geographic system");
}

Georeference settled(const Model& model, Georeference position) {
    if (position.system.name.empty() && !position.system.well_known_text.empty()) position.system.name = "WKT";
    check_numbers(position);
    check_system(position);
    position = in_units_of(model, std::move(position));

    const bool has_factors = position.factors != Coordinates{1, 1, 1};
    const double ratio = unit_ratio(position).value_or(1);
    if (position.kind == GeoreferenceKind::rigid_operation) {
        if (position.rotation() != 0 || has_factors || !is_same_scale(position.scale.value_or(ratio), ratio))
            refuse("a rigid operation can neither turn nor scale");
    } else if (has_factors) {
        position.kind = GeoreferenceKind::scaled_conversion;
    }
    if (!position.scale && !is_same_scale(ratio, 1)) position.scale = ratio;
    return position;
}

}  // namespace

void refuse(std::string_view reason) {
    throw Error(ErrorKind::refused, text::concat("cannot place the project: ", reason));
}

void refuse_to_store(const Model& model, std::string_view what) {
    refuse(text::concat(model.schema_name(), " cannot store ", what));
}

}  // namespace ifcstep::ifc::georef

namespace ifcstep {

Instance set_georeference(Model& model, const Georeference& position) {
    const std::vector<Instance> projects = ifc::all_of_entity(model, "IfcProject");
    if (projects.empty()) ifc::georef::refuse("the model has no IfcProject");
    const Georeference settled = ifc::georef::settled(model, position);

    Transaction step = model.transaction();
    const bool has_operations = model.schema().find_entity("IfcMapConversion") != nullptr;
    ifc::georef::remove_property_sets(model, has_operations ? Instance() : projects.front());
    const Instance source = has_operations ? ifc::georef::write_operations(projects.front(), settled)
                                           : ifc::georef::write_property_sets(projects.front(), settled);
    step.commit();
    return source;
}

}  // namespace ifcstep
