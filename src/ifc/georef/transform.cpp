// Points to the map and back.

#include <ifcstep/georef.hpp>

#include <cmath>

namespace ifcstep {
namespace {

/// The cosine and sine of the rotation, taken from the vector itself so that (0, 1) turns by exactly a quarter.
std::array<double, 2> unit_axis(const std::array<double, 2>& axis) {
    const double length = std::hypot(axis[0], axis[1]);
    if (length == 0) return {1, 0};
    return {axis[0] / length, axis[1] / length};
}

Coordinates scales_of(const Georeference& position) {
    const double scale = position.scale.value_or(1);
    const Coordinates scales{scale * position.factors[0], scale * position.factors[1], scale * position.factors[2]};
    if (scales[0] == 0 || scales[1] == 0 || scales[2] == 0)
        throw Error(ErrorKind::refused, "the map conversion has a scale of zero, so it places no point");
    return scales;
}

/// The inverse of `Placement::apply`.
Coordinates within(const Placement& frame, const Coordinates& point) {
    const auto along = [&](const Coordinates& axis) {
        return (point[0] - frame.origin[0]) * axis[0] + (point[1] - frame.origin[1]) * axis[1] +
               (point[2] - frame.origin[2]) * axis[2];
    };
    return {along(frame.x), along(frame.y), along(frame.z)};
}

void require_formula(const ReferenceSystem& system, double east, double north) {
    if (!system.is_geographic || (east == 0 && north == 0)) return;
    throw Error(ErrorKind::refused,
                "the project is placed by longitude and latitude, which cannot be added to lengths; "
                "only points straight above its origin can be converted");
}

}  // namespace

std::string_view to_string(GeoreferenceKind kind) noexcept {
    switch (kind) {
        case GeoreferenceKind::map_conversion: return "map_conversion";
        case GeoreferenceKind::scaled_conversion: return "scaled_conversion";
        case GeoreferenceKind::rigid_operation: return "rigid_operation";
        case GeoreferenceKind::property_sets: break;
    }
    return "property_sets";
}

double Georeference::rotation() const noexcept {
    const auto [cosine, sine] = unit_axis(x_axis);
    return std::atan2(sine, cosine);
}

Coordinates Georeference::to_map(const Coordinates& local) const {
    const Coordinates point = within(world, local);
    require_formula(system, point[0], point[1]);
    const Coordinates scales = scales_of(*this);
    const auto [cosine, sine] = unit_axis(x_axis);
    const double x = scales[0] * point[0];
    const double y = scales[1] * point[1];
    return {x * cosine - y * sine + origin[0], x * sine + y * cosine + origin[1], scales[2] * point[2] + origin[2]};
}

Coordinates Georeference::to_local(const Coordinates& map) const {
    const double east = map[0] - origin[0];
    const double north = map[1] - origin[1];
    require_formula(system, east, north);
    const Coordinates scales = scales_of(*this);
    const auto [cosine, sine] = unit_axis(x_axis);
    return world.apply({(east * cosine + north * sine) / scales[0], (north * cosine - east * sine) / scales[1],
                        (map[2] - origin[2]) / scales[2]});
}

}  // namespace ifcstep
