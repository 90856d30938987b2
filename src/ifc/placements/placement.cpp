#include "ifc/placements/placement.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/placements/world.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

using Vector = Placement::Vector;
using ifc::fail_to_place;

/// Unit vectors whose cross product is shorter than this count as parallel.
constexpr double parallel_limit = 1e-12;

Vector sum(const Vector& a, const Vector& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
Vector scaled(const Vector& a, double factor) { return {a[0] * factor, a[1] * factor, a[2] * factor}; }
Vector difference(const Vector& a, const Vector& b) { return sum(a, scaled(b, -1)); }
double dot(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
double length(const Vector& a) { return std::sqrt(dot(a, a)); }
Vector cross(const Vector& a, const Vector& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Vector rotated(const Placement& by, const Vector& a) {
    return sum(sum(scaled(by.x, a[0]), scaled(by.y, a[1])), scaled(by.z, a[2]));
}

/// Nothing for `$`. A reference that leads nowhere must not pass for that.
std::optional<Instance> optional_part(Instance instance, std::string_view attribute) {
    const Value value = ifc::value_at(instance, attribute);
    const auto part = value.if_instance();
    if (!part && !value.is_null())
        fail_to_place(instance, text::concat("has a ", attribute, " that is not in the model"));
    return part;
}

Instance required_part(Instance instance, std::string_view attribute) {
    const auto part = optional_part(instance, attribute);
    if (!part) fail_to_place(instance, text::concat("has no ", attribute));
    return *part;
}

/// Up to three numbers; those left out are zero.
Vector numbers_in(Instance owner, const Value& value) {
    const auto list = value.if_list();
    if (!list || list->empty() || list->size() > 3) fail_to_place(owner, "lacks its coordinates");
    Vector numbers{};
    for (std::size_t i = 0; i < list->size(); ++i) {
        const auto number = (*list)[i].if_real();
        if (!number || !std::isfinite(*number)) fail_to_place(owner, "has a coordinate that is no number");
        numbers[i] = *number;
    }
    return numbers;
}

Vector normalized(Instance owner, const Vector& a) {
    const double size = length(a);
    if (size == 0 || !std::isfinite(size)) fail_to_place(owner, "gives no direction");
    return {a[0] / size, a[1] / size, a[2] / size};
}

Vector point_in(Instance point) { return numbers_in(point, ifc::value_at(point, "Coordinates")); }

Vector direction_in(Instance direction) {
    return normalized(direction, numbers_in(direction, ifc::value_at(direction, "DirectionRatios")));
}

/// As the schema's IfcBuildAxes has it, the x axis is `towards` projected onto the plane across `z`.
Placement with_axes(Instance owner, const Vector& origin, const Vector& z, const Vector& towards) {
    if (length(cross(z, towards)) < parallel_limit) fail_to_place(owner, "has parallel axes");
    const Vector x = normalized(owner, difference(towards, scaled(z, dot(towards, z))));
    return {.x = x, .y = cross(z, x), .z = z, .origin = origin};
}

Placement axis_placement(Instance placement) {
    if (!placement.is_a("IfcPlacement")) fail_to_place(placement, "is no placement");
    const Placement standard;
    const auto axis = optional_part(placement, "Axis");
    const auto reference = optional_part(placement, "RefDirection");
    const Vector z = axis ? direction_in(*axis) : standard.z;
    const Vector fallback = length(cross(z, standard.x)) < parallel_limit ? standard.y : standard.x;
    return with_axes(placement, point_in(required_part(placement, "Location")), z,
                     reference ? direction_in(*reference) : fallback);
}

struct StraightLine {
    Vector point;
    Vector direction;
};

/// In the order that its Segments visit them; none if one is an arc.
std::vector<Vector> indexed_corners(Instance curve) {
    const Instance points = required_part(curve, "Points");
    const List coordinates = ifc::value_at(points, "CoordList").if_list().value_or(List());
    const List segments = ifc::value_at(curve, "Segments").if_list().value_or(List());
    std::vector<Vector> corners;
    if (segments.empty()) {
        for (const Value each : coordinates) corners.push_back(numbers_in(points, each));
    }
    for (const Value segment : segments) {
        if (segment.is_typed() && segment.as_typed().type_name == "IFCARCINDEX") return {};
        ifc::for_each_member(segment, [&](const Value& index) {
            const std::int64_t number = index.if_integer().value_or(0);
            if (number < 1 || std::cmp_greater(number, coordinates.size()))
                fail_to_place(curve, "has a segment through a point that it lacks");
            corners.push_back(numbers_in(points, coordinates[static_cast<std::size_t>(number - 1)]));
        });
    }
    return corners;
}

std::vector<Vector> corners_of(Instance curve) {
    if (curve.is_a("IfcIndexedPolyCurve")) return indexed_corners(curve);
    std::vector<Vector> corners;
    if (!curve.is_a("IfcPolyline")) return corners;
    ifc::for_each_member(curve["Points"], [&](const Value& member) {
        const auto point = member.if_instance();
        if (!point) fail_to_place(curve, "has a point that is not in the model");
        corners.push_back(point_in(*point));
    });
    return corners;
}

bool is_straight(const std::vector<Vector>& corners) {
    constexpr double relative_tolerance = 1e-9;
    if (corners.size() < 2) return false;
    const Vector whole = difference(corners.back(), corners.front());
    return std::all_of(corners.begin(), corners.end(), [&](const Vector& corner) {
        return length(cross(difference(corner, corners.front()), whole)) <= relative_tolerance * dot(whole, whole);
    });
}

double sense_in(Instance instance, std::string_view attribute) {
    return ifc::value_at(instance, attribute).if_boolean().value_or(true) ? 1 : -1;
}

StraightLine line_along(Instance curve) {
    const Instance basis = curve.is_a("IfcTrimmedCurve") ? required_part(curve, "BasisCurve") : curve;
    const double sense = sense_in(curve, "SenseAgreement");
    if (basis.is_a("IfcLine")) {
        const Vector direction = direction_in(required_part(required_part(basis, "Dir"), "Orientation"));
        return {point_in(required_part(basis, "Pnt")), scaled(direction, sense)};
    }
    const std::vector<Vector> corners = corners_of(basis);
    if (!is_straight(corners)) fail_to_place(curve, "is a grid axis that is not one straight line");
    return {corners.front(), scaled(normalized(basis, difference(corners.back(), corners.front())), sense)};
}

/// A positive offset lies to the left of the axis.
StraightLine offset_axis(Instance axis, double offset) {
    const StraightLine line = line_along(required_part(axis, "AxisCurve"));
    const Vector direction = scaled(line.direction, sense_in(axis, "SameSense"));
    return {sum(line.point, scaled({-direction[1], direction[0], 0}, offset)), direction};
}

std::vector<Instance> axes_at(Instance intersection) {
    std::vector<Instance> axes = ifc::instances_in(ifc::value_at(intersection, "IntersectingAxes"));
    if (axes.size() != 2) fail_to_place(intersection, "does not have two axes");
    return axes;
}

/// Where the axes meet, and the direction of the first.
StraightLine crossing_at(Instance intersection) {
    const std::vector<Instance> axes = axes_at(intersection);
    const Vector offsets = numbers_in(intersection, ifc::value_at(intersection, "OffsetDistances"));
    const StraightLine first = offset_axis(axes[0], offsets[0]);
    const StraightLine second = offset_axis(axes[1], offsets[1]);
    const double turn = cross(first.direction, second.direction)[2];
    if (std::abs(turn) < parallel_limit) fail_to_place(intersection, "has parallel axes");
    const double distance = cross(difference(second.point, first.point), second.direction)[2] / turn;
    return {sum(sum(first.point, scaled(first.direction, distance)), {0, 0, offsets[2]}), first.direction};
}

Placement grid_placement(Instance placement) {
    const StraightLine crossing = crossing_at(required_part(placement, "PlacementLocation"));
    Vector towards = crossing.direction;
    if (const auto reference = optional_part(placement, "PlacementRefDirection")) {
        towards = reference->is_a("IfcDirection") ? direction_in(*reference)
                                                  : difference(crossing_at(*reference).point, crossing.point);
    }
    return with_axes(placement, crossing.point, Placement().z, towards);
}

}  // namespace

void ifc::fail_to_place(Instance instance, std::string_view cause) {
    throw Error(ErrorKind::wrong_type,
                text::concat("cannot work out a placement: ", detail::describe(instance), ' ', cause));
}

std::optional<Instance> ifc::own_placement(Instance product) { return optional_part(product, "ObjectPlacement"); }

Placement ifc::relative_placement(Instance placement) {
    if (placement.is_a("IfcGridPlacement")) return grid_placement(placement);
    if (placement.is_a("IfcLinearPlacement")) return axis_placement(required_part(placement, "CartesianPosition"));
    return axis_placement(required_part(placement, "RelativePlacement"));
}

std::optional<Instance> ifc::outer_placement(Instance placement) {
    const auto named = optional_part(placement, "PlacementRelTo");
    if (named || !placement.is_a("IfcGridPlacement")) return named;
    // Before IFC 4.3, only the axes tell which grid is meant.
    for (const Instance grid : axes_at(required_part(placement, "PlacementLocation")).front().referrers()) {
        if (grid.is_a("IfcGrid")) return optional_part(grid, "ObjectPlacement");
    }
    return std::nullopt;
}

std::optional<Placement> ifc::readable_placement(Instance instance) {
    try {
        return instance == Instance() ? Placement() : placement_of(instance);
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool ifc::is_negligible(const Placement& shift, double metres_per_unit) {
    constexpr double most_metres = 1e-8;
    constexpr double most_radians = 1e-12;
    const Placement none;
    return length(shift.origin) * metres_per_unit < most_metres && length(difference(shift.x, none.x)) < most_radians &&
           length(difference(shift.z, none.z)) < most_radians;
}

bool ifc::is_in_plane(const std::optional<Instance>& placement) {
    const auto axes = placement ? instance_at(*placement, "RelativePlacement") : std::nullopt;
    return axes && axes->is_a("IfcAxis2Placement2D");
}

Placement ifc::inverse(const Placement& placement) noexcept {
    const auto row = [&](std::size_t i) { return Vector{placement.x[i], placement.y[i], placement.z[i]}; };
    Placement back{.x = row(0), .y = row(1), .z = row(2)};
    back.origin = scaled(rotated(back, placement.origin), -1);
    return back;
}

Instance ifc::create_axes(Model& model, const Placement& placement, bool prefer_2d) {
    const Placement standard;
    const bool is_2d = prefer_2d && placement.z == standard.z && placement.origin[2] == 0;
    const auto create = [&](std::string_view entity, const Vector& vector) {
        // Adding zero turns -0 into 0.
        std::vector<Input> numbers{Input(vector[0] + 0.), Input(vector[1] + 0.)};
        if (!is_2d) numbers.emplace_back(vector[2] + 0.);
        return model.create(entity, {Input::list(std::move(numbers))});
    };
    std::vector<Input> values{Input(create("IfcCartesianPoint", placement.origin))};
    if (placement.z != standard.z || placement.x != standard.x) {
        if (!is_2d) values.emplace_back(create("IfcDirection", placement.z));
        values.emplace_back(create("IfcDirection", placement.x));
    }
    return model.create(is_2d ? "IfcAxis2Placement2D" : "IfcAxis2Placement3D", values);
}

Placement::Vector Placement::apply(const Vector& point) const noexcept { return sum(rotated(*this, point), origin); }

std::array<std::array<double, 4>, 4> Placement::matrix() const noexcept {
    const auto row = [&](std::size_t i) { return std::array{x[i], y[i], z[i], origin[i]}; };
    return {row(0), row(1), row(2), {0, 0, 0, 1}};
}

Placement operator*(const Placement& outer, const Placement& inner) noexcept {
    return {.x = rotated(outer, inner.x),
            .y = rotated(outer, inner.y),
            .z = rotated(outer, inner.z),
            .origin = outer.apply(inner.origin)};
}

Placement placement_of(Instance instance) {
    return instance.is_a("IfcPlacement") ? axis_placement(instance) : ifc::WorldPlacements().of(instance);
}

}  // namespace ifcstep
