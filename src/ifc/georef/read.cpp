// Reading a project's position, in each of the forms that a file may give it.

#include <algorithm>
#include <cmath>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/map_units.hpp"
#include "ifc/georef/named_values.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/measures/unit.hpp"

namespace ifcstep::ifc::georef {
namespace {

void read_axis(const NamedValues& conversion, Georeference& position) {
    const std::optional<double> east = conversion.number("XAxisAbscissa");
    const std::optional<double> north = conversion.number("XAxisOrdinate");
    if (!east && !north) return;
    if (east.value_or(0) == 0 && north.value_or(0) == 0) {
        conversion.warn("map-axis", "the x axis has no length; it is taken to point east");
        return;
    }
    if (!east || !north) conversion.warn("map-axis", "the x axis has only one component; the other is taken as 0");
    position.x_axis = {east.value_or(0), north.value_or(0)};
}

void read_factors(const NamedValues& conversion, Georeference& position) {
    if (conversion.instance().is_a("IfcMapConversionScaled")) {
        position.kind = GeoreferenceKind::scaled_conversion;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const char letter = "XYZ"[axis];
            const std::optional<double> factor = conversion.number(text::concat("Factor", letter));
            position.factors[axis] = factor ? *factor : conversion.number(text::concat("Scale", letter)).value_or(1);
        }
    } else if (const double scale = position.scale.value_or(1); scale != 0) {
        // In the releases of 4.3 before Addendum 1, these stand in place of Scale along their axes.
        position.factors[1] = conversion.number("ScaleY").value_or(scale) / scale;
        position.factors[2] = conversion.number("ScaleZ").value_or(scale) / scale;
    }
}

/// Exporters disagree about Scale, and the result is off by a factor of a thousand, so a mismatch is worth a word.
void check_scale(const NamedValues& conversion, const Georeference& position) {
    const double scale = position.scale.value_or(1);
    if (scale == 0) return conversion.warn("map-scale", "Scale is zero");
    const std::optional<double> ratio = unit_ratio(position);
    std::string_view problem;
    if (!ratio) {
        if (map_unit(position) || !position.project_metres_per_unit) return;
        problem = "the map has no unit, and Scale leads neither to the project's nor to metres or feet";
    } else {
        if (fits_ratio(scale, *ratio)) return;
        problem = !position.scale                 ? "Scale is not set, though the units differ"
                  : fits_ratio(scale, 1 / *ratio) ? "Scale is the reciprocal of what the units call for"
                                                  : "Scale is not what the units call for";
    }
    conversion.warn("map-scale", text::concat(problem, "; points are converted as the file says"));
}

void check_origin(const NamedValues& operation, const Georeference& position) {
    // Eastings with a zone's number in front reach 60,000 km.
    constexpr double most_metres = 1e8;
    constexpr std::array usual_metres{1e4, 1e7};
    constexpr double shortest_map_unit = 0.1;
    const std::optional<double> unit = map_unit(position);
    if (!unit) return;
    const double farthest = std::max(std::abs(position.origin[0]), std::abs(position.origin[1]));
    const bool is_stated = position.system.metres_per_unit.has_value();
    if (farthest * *unit > most_metres) {
        operation.warn("map-origin", text::concat("in the map's unit the origin lies beyond the earth",
                                                  is_stated ? "; it may be in the project's" : ""));
    } else if (!is_stated && *unit < shortest_map_unit && farthest > usual_metres[0] && farthest < usual_metres[1]) {
        operation.warn("map-unit", "the map has no unit, so it has the project's; but the origin looks like metres");
    }
}

/// A property may have a unit of its own, which an attribute cannot.
void convert_own_units(const NamedValues& conversion, Georeference& position) {
    const double metres = map_unit(position).value_or(position.project_metres_per_unit.value_or(1));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::optional<Instance> own = conversion.own_unit(origin_names[axis]);
        if (!own) continue;
        if (const auto to_map_unit = Conversion::between(read_unit(*own), si_unit(length_type(), metres))) {
            position.origin[axis] = (*to_map_unit)(position.origin[axis]);
        } else {
            conversion.warn("map-unit", text::concat("the unit of ", origin_names[axis], " is no known length"));
        }
    }
}

void read_conversion(const NamedValues& conversion, Georeference& position) {
    const std::optional<double> height = conversion.number(origin_names[2]);
    position.origin = {conversion.mandatory_number(origin_names[0]), conversion.mandatory_number(origin_names[1]),
                       height.value_or(0)};
    if (!height) conversion.warn("map-origin", "OrthogonalHeight is not set; it is taken as 0");
    position.scale = conversion.number("Scale");
    convert_own_units(conversion, position);
    read_axis(conversion, position);
    read_factors(conversion, position);
    check_scale(conversion, position);
}

/// Whether a coordinate of a rigid operation is an angle; nothing if it has no type.
std::optional<bool> is_angle(const NamedValues& operation, std::string_view coordinate) {
    const std::optional<Typed> typed = operation.value(coordinate).if_typed();
    if (!typed) return std::nullopt;
    if (typed->type_name.ends_with("LENGTHMEASURE")) return false;
    if (typed->type_name.ends_with("PLANEANGLEMEASURE")) return true;
    operation.fail(text::concat(coordinate, " is neither a length nor an angle"));
}

void read_rigid_operation(const NamedValues& operation, Georeference& position) {
    position.kind = GeoreferenceKind::rigid_operation;
    position.origin = {operation.mandatory_number("FirstCoordinate"), operation.mandatory_number("SecondCoordinate"),
                       operation.number("Height").value_or(0)};
    const std::optional<bool> first = is_angle(operation, "FirstCoordinate");
    const std::optional<bool> second = is_angle(operation, "SecondCoordinate");
    if (first && second && *first != *second) operation.fail("one coordinate is a length and the other an angle");
    if (!first || !second) operation.warn("map-origin", "a coordinate lacks its type");

    bool& is_geographic = position.system.is_geographic;
    const bool has_angles = first.value_or(second.value_or(is_geographic));
    if (has_angles != is_geographic)
        operation.warn("map-system", has_angles ? "the coordinates are angles, but the system is not geographic"
                                                : "the coordinates are lengths, but the system is geographic");
    is_geographic = is_geographic || has_angles;

    // A shift adds like to like, so the project's lengths must first be put in the map's unit.
    const std::optional<double> ratio = unit_ratio(position);
    if (ratio && !is_same_scale(*ratio, 1)) position.scale = ratio;
}

void read_world(const NamedValues& operation, Instance context, Georeference& position) {
    const Instance parent = instance_at(context, "ParentContext").value_or(context);
    const std::optional<Instance> world = instance_at(parent, "WorldCoordinateSystem");
    if (world) position.world = placement_of(*world);
    if (position.world != Placement())
        operation.warn("map-world", "the context's WorldCoordinateSystem is shifted or turned; that is undone first");
}

Georeference position_from(Instance source) {
    return {.source = source,
            .project_metres_per_unit = project_scale(source.model(), length_type()),
            .project_radians_per_unit = project_scale(source.model(), angle_type()).value_or(1)};
}

Georeference from_operation(Instance source) {
    Georeference position = position_from(source);
    const NamedValues operation(source, position.warnings);
    const std::optional<Instance> system = operation.value("TargetCRS").if_instance();
    if (system && system->is_a("IfcCoordinateReferenceSystem")) {
        position.system = read_system({*system, position.warnings});
    } else {
        operation.warn("map-system", "TargetCRS is no reference system");
    }
    if (source.is_a("IfcRigidOperation")) {
        read_rigid_operation(operation, position);
    } else {
        read_conversion(operation, position);
    }
    check_origin(operation, position);
    if (const auto context = operation.value("SourceCRS").if_instance()) read_world(operation, *context, position);
    return position;
}

std::optional<PropertySet> first_set(const std::vector<Instance>& carriers, std::string_view name) {
    for (const Instance carrier : carriers)
        if (std::vector<PropertySet> sets = sets_named(carrier, name); !sets.empty()) return std::move(sets.front());
    return std::nullopt;
}

std::optional<Georeference> from_property_sets(const Model& model) {
    const std::vector<Instance> carriers = set_carriers(model);
    std::optional<PropertySet> set = first_set(carriers, conversion_set);
    if (!set) return std::nullopt;
    Georeference position = position_from(set->instance);
    position.kind = GeoreferenceKind::property_sets;
    const NamedValues conversion(*set, position.warnings);
    if (std::optional<PropertySet> system = first_set(carriers, system_set)) {
        position.system = read_system({*system, position.warnings});
    } else {
        conversion.warn("map-system", text::concat("there is no ", system_set, " to name the reference system"));
    }
    read_conversion(conversion, position);
    check_origin(conversion, position);
    if (const std::vector<Instance> contexts = project_contexts(model); !contexts.empty())
        read_world(conversion, contexts.front(), position);
    return position;
}

}  // namespace
}  // namespace ifcstep::ifc::georef

namespace ifcstep {

std::optional<Georeference> georeference(const Model& model) {
    const std::vector<Instance> operations = ifc::georef::placing_operations(model);
    return operations.empty() ? ifc::georef::from_property_sets(model)
                              : ifc::georef::from_operation(operations.front());
}

std::vector<Georeference> georeferences(const Model& model) {
    std::vector<Georeference> positions;
    for (const Instance operation : ifc::georef::placing_operations(model))
        positions.push_back(ifc::georef::from_operation(operation));
    if (positions.empty()) {
        if (auto position = ifc::georef::from_property_sets(model)) positions.push_back(std::move(*position));
    }
    return positions;
}

}  // namespace ifcstep
