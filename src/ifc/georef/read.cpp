// Reading a project's position, in each of the forms that a file may give it.

#include <cmath>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/map_units.hpp"
#include "ifc/georef/record.hpp"
#include "ifc/georef/sources.hpp"

namespace ifcstep::georef {
namespace {

void read_axis(const Record& conversion, Georeference& position) {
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

void read_factors(const Record& conversion, Georeference& position) {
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
void check_scale(const Record& conversion, const Georeference& position) {
    const std::optional<double> ratio = unit_ratio(conversion.instance().model(), position.system);
    // Surveyors also put a projection's own scale here, which is within a few thousandths of 1.
    const auto is_about_one = [](double number) { return std::abs(number - 1) < 0.01; };
    const double scale = position.scale.value_or(1);
    if (scale == 0) return conversion.warn("map-scale", "Scale is zero");
    if (!ratio || is_about_one(scale / *ratio)) return;
    const std::string_view fault = !position.scale                ? "Scale is not set, though the units differ"
                                   : is_about_one(scale * *ratio) ? "Scale is the reciprocal of what the units call for"
                                                                  : "Scale is not what the units call for";
    conversion.warn("map-scale", text::concat(fault, "; points are converted as the file says"));
}

void check_origin(const Record& operation, const Georeference& position) {
    // Eastings with a zone's number in front reach 60,000 km.
    constexpr double most_metres = 1e8;
    const double farthest = std::max(std::abs(position.origin[0]), std::abs(position.origin[1]));
    if (farthest * position.system.metres_per_unit.value_or(0) > most_metres)
        operation.warn("map-origin", "in the map's unit the origin lies beyond the earth; it may be in the project's");
}

void read_conversion(const Record& conversion, Georeference& position) {
    const std::optional<double> height = conversion.number(origin_names[2]);
    position.origin = {conversion.mandatory_number(origin_names[0]), conversion.mandatory_number(origin_names[1]),
                       height.value_or(0)};
    if (!height) conversion.warn("map-origin", "OrthogonalHeight is not set; it is taken as 0");
    position.scale = conversion.number("Scale");
    read_axis(conversion, position);
    read_factors(conversion, position);
    check_scale(conversion, position);
}

/// Whether a coordinate of a rigid operation is an angle; nothing if it has no type.
std::optional<bool> is_angle(const Record& operation, std::string_view coordinate) {
    const std::optional<Typed> typed = operation.value(coordinate).if_typed();
    if (!typed) return std::nullopt;
    if (typed->type_name.ends_with("LENGTHMEASURE")) return false;
    if (typed->type_name.ends_with("PLANEANGLEMEASURE")) return true;
    operation.fail(text::concat(coordinate, " is neither a length nor an angle"));
}

void read_rigid_operation(const Record& operation, Georeference& position) {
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
    const std::optional<double> ratio = unit_ratio(operation.instance().model(), position.system);
    if (ratio && !nearly_equal(*ratio, 1)) position.scale = ratio;
}

void read_world(const Record& operation, Instance context, Georeference& position) {
    const Instance parent = ifc::instance_at(context, "ParentContext").value_or(context);
    const std::optional<Instance> world = ifc::instance_at(parent, "WorldCoordinateSystem");
    if (world) position.world = placement_of(*world);
    if (position.world != Placement())
        operation.warn("map-world", "the context's WorldCoordinateSystem is shifted or turned; that is undone first");
}

Georeference from_operation(Instance source) {
    Georeference position{.source = source};
    const Record operation(source, position.warnings);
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
    Georeference position{.kind = GeoreferenceKind::property_sets, .source = set->instance};
    const Record conversion(std::move(*set), position.warnings);
    if (std::optional<PropertySet> system = first_set(carriers, system_set)) {
        position.system = read_system({std::move(*system), position.warnings});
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
}  // namespace ifcstep::georef

namespace ifcstep {

std::optional<Georeference> georeference(const Model& model) {
    const std::vector<Instance> operations = georef::placing_operations(model);
    return operations.empty() ? georef::from_property_sets(model) : georef::from_operation(operations.front());
}

std::vector<Georeference> georeferences(const Model& model) {
    std::vector<Georeference> positions;
    for (const Instance operation : georef::placing_operations(model))
        positions.push_back(georef::from_operation(operation));
    if (positions.empty()) {
        if (auto position = georef::from_property_sets(model)) positions.push_back(std::move(*position));
    }
    return positions;
}

}  // namespace ifcstep
