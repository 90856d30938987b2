#include <ifcstep/error.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/georef/map_units.hpp"
#include "ifc/placements/placement.hpp"
#include "ifc/placements/world.hpp"
#include "ops/anonymize/position.hpp"

namespace ifcstep::anonymizing {
namespace {

using Vector = Placement::Vector;

double reach_of(const Vector& point) noexcept { return std::hypot(point[0], point[1]); }

/// A placement that lies at map coordinates while the one that it is relative to does not, or the reverse.
struct Jump {
    Instance placement;
    Instance location;
    Placement outer;
    Vector world;
    bool is_root = false;
    bool leads_onto_map = false;
};

struct PlacementSurvey {
    std::vector<Jump> jumps;
    std::size_t near_count = 0;
    std::size_t far_count = 0;
    double farthest_near = 0;
    double nearest_far = std::numeric_limits<double>::infinity();
};

std::optional<Instance> location_of(Instance owner, std::string_view attribute) {
    const std::optional<Instance> axes = ifc::instance_at(owner, attribute);
    return axes ? ifc::instance_at(*axes, "Location") : std::nullopt;
}

PlacementSurvey survey_placements(const Model& model, const MapScale& scale, ifc::StepCounter& steps) {
    PlacementSurvey survey;
    ifc::WorldPlacements worlds;
    for (const Instance placement : ifc::all_of_entity(model, "IfcLocalPlacement")) {
        steps.count();
        try {
            const std::optional<Instance> outer = ifc::outer_placement(placement);
            const Placement around = outer ? worlds.of(*outer) : Placement();
            const Vector world = around.apply(ifc::relative_placement(placement).origin);
            const bool is_far = scale.is_far(world);
            ++(is_far ? survey.far_count : survey.near_count);
            if (is_far) survey.nearest_far = std::min(survey.nearest_far, reach_of(world));
            if (!is_far) survey.farthest_near = std::max(survey.farthest_near, reach_of(world));
            if (is_far == scale.is_far(around.origin)) continue;
            if (const std::optional<Instance> location = location_of(placement, "RelativePlacement"))
                survey.jumps.push_back({placement, *location, around, world, !outer, is_far});
        } catch (const Error&) {
            // A broken placement stays as it is, and is reported if it has map coordinates.
            continue;
        }
    }
    return survey;
}

/// Nothing where the far placements are a long road's, or a few strays, which may well be the bug.
std::optional<Vector> offset_of(const PlacementSurvey& survey) {
    if (survey.nearest_far < 4 * survey.farthest_near) return std::nullopt;
    if (const auto root = std::ranges::find_if(survey.jumps, &Jump::is_root); root != survey.jumps.end())
        return root->world;
    for (const Jump& jump : survey.jumps) {
        if (!jump.leads_onto_map) continue;
        if (survey.far_count > survey.near_count ||
            std::ranges::any_of(ifc::inverse_at(jump.placement, "PlacesObject"), ifc::is_place))
            return Vector{jump.world[0], jump.world[1], 0};
    }
    return std::nullopt;
}

/// Exporters leave points behind, alone or in axes that nothing uses.
bool is_left_over(Instance point) {
    return point.is_a("IfcCartesianPoint") && std::ranges::all_of(point.referrers(), [](Instance user) {
               return user.is_a("IfcPlacement") && user.incoming_reference_count() == 0;
           });
}

void shift_jumps(const std::vector<Jump>& jumps, MapShift& shift) {
    const Vector& offset = *shift.offset;
    for (const Jump& jump : jumps) {
        Placement outer = jump.outer;
        Vector world = jump.world;
        Vector& moved = jump.leads_onto_map ? world : outer.origin;
        for (std::size_t axis = 0; axis < moved.size(); ++axis) moved[axis] -= offset[axis];
        // The last digits of a difference would tell of what was subtracted.
        shift.points.try_emplace(jump.location.id(), ifc::without_noise(ifc::inverse(outer).apply(world), 6));
    }
}

}  // namespace

MapScale::MapScale(const Model& model) {
    constexpr double ten_kilometres = 1e4;
    std::optional<double> metres;
    try {
        metres = ifc::georef::project_scale(model, ifc::length_type());
    } catch (const Error&) {
        metres.reset();
    }
    // Without a unit, millimetres are as likely as metres.
    limit_ = metres && *metres > 0 ? ten_kilometres / *metres : 20 * ten_kilometres;
}

bool MapScale::is_far(const Vector& point) const noexcept {
    // No map is that large, even in the wrong unit.
    constexpr double most_limits = 1e7;
    const double size = std::max(std::abs(point[0]), std::abs(point[1]));
    return size >= limit_ && size < limit_ * most_limits;
}

bool MapScale::is_surely_on_map(const Vector& point) const noexcept { return reach_of(point) >= 10 * limit_; }

MapShift plan_map_shift(const Model& model, const std::vector<FarPoint>& far_points, ifc::StepCounter& steps) {
    MapShift shift;
    if (far_points.empty()) return shift;
    const MapScale scale(model);
    const PlacementSurvey survey = survey_placements(model, scale, steps);
    shift.offset = offset_of(survey);
    if (shift.offset) shift_jumps(survey.jumps, shift);
    for (const Instance context : ifc::all_of_entity(model, "IfcGeometricRepresentationContext")) {
        const std::optional<Instance> origin = location_of(context, "WorldCoordinateSystem");
        if (origin && std::ranges::binary_search(far_points, *origin, {}, &FarPoint::instance))
            shift.points.try_emplace(origin->id());
    }

    const auto is_by_offset = [&](const Vector& point) {
        const Vector& offset = *shift.offset;
        return reach_of({point[0] - offset[0], point[1] - offset[1], 0}) < reach_of(offset) / 10;
    };
    for (const auto& [point, coordinates] : far_points) {
        if (!shift.offset || shift.points.contains(point.id()) || !is_by_offset(coordinates)) continue;
        if (is_left_over(point)) {
            shift.points.try_emplace(point.id());
        } else {
            shift.points.clear();
            shift.is_held_by_geometry = true;
            break;
        }
    }
    for (const auto& [point, coordinates] : far_points) {
        const auto moved = shift.points.find(point.id());
        if (shift.is_held_by_geometry ||
            scale.is_surely_on_map(moved != shift.points.end() ? moved->second : coordinates))
            shift.left.push_back(point);
    }
    return shift;
}

}  // namespace ifcstep::anonymizing
