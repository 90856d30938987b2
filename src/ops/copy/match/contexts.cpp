#include "ops/copy/match/contexts.hpp"

#include <ifcstep/georef.hpp>

#include <algorithm>
#include <cmath>

#include "base/text/ascii.hpp"
#include "ifc/editing.hpp"
#include "ifc/georef/map_units.hpp"
#include "ifc/matching/contexts.hpp"

namespace ifcstep::ops::copying {
namespace {

std::vector<Instance> contexts_of_target(const CopyJob& job) {
    return ifc::instances_in(ifc::value_at(*job.target_project, "RepresentationContexts"));
}

/// Where a point that is given in metres lies on the map, in metres.
Coordinates on_map_in_metres(const Georeference& position, Coordinates point) {
    const double project_unit = position.project_metres_per_unit.value_or(1);
    for (double& coordinate : point) coordinate /= project_unit;
    point = position.to_map(point);
    for (double& coordinate : point) coordinate *= ifc::georef::map_unit(position).value_or(project_unit);
    return point;
}

bool lie_apart(const Georeference& left, const Georeference& right) {
    constexpr double tolerance_in_metres = 0.01;
    if (!text::equals_ignoring_case(left.system.name, right.system.name)) return true;
    if (left.system.is_geographic || right.system.is_geographic) return left.origin != right.origin;
    const auto differs_at = [&](const Coordinates& point) {
        const Coordinates a = on_map_in_metres(left, point);
        const Coordinates b = on_map_in_metres(right, point);
        return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) > tolerance_in_metres;
    };
    return differs_at({0, 0, 0}) || differs_at({100, 0, 0});
}

}  // namespace

std::optional<Instance> matching_context(const CopyJob& job, Instance context) {
    return ifc::matching_context(contexts_of_target(job), context);
}

std::optional<Instance> matching_subcontext(Instance parent, Instance subcontext) {
    // The parent's referrers may be all the shapes of the model.
    for (const Instance candidate : parent.model().by_type(subcontext.declaration())) {
        if (ifc::instance_at(candidate, "ParentContext") == parent && ifc::is_same_subcontext(candidate, subcontext))
            return candidate;
    }
    return std::nullopt;
}

void adopt_context(const CopyJob& job, Instance copy) {
    if (!job.target_project || copy.is_a("IfcGeometricRepresentationSubContext")) return;
    const std::vector<Instance> contexts = contexts_of_target(job);
    const auto first = std::find_if(contexts.begin(), contexts.end(), [](Instance context) {
        return ifc::instance_at(context, "WorldCoordinateSystem").has_value();
    });
    const auto own_world = ifc::instance_at(copy, "WorldCoordinateSystem");
    if (own_world && first != contexts.end()) {
        ifc::share_world(copy, *first);
        discard_if_unused(job, *own_world);
    }
    std::vector<Input> members = ifc::members_of_list(ifc::value_at(*job.target_project, "RepresentationContexts"));
    members.emplace_back(copy);
    ifc::set_members(*job.target_project, "RepresentationContexts", std::move(members));
}

void warn_if_projects_lie_apart(const CopyJob& job, const PlacementShifts& shifts) {
    if (&job.source == &job.target) return;
    const auto own_world = ifc::world_of(job.source);
    const auto world = ifc::world_of(job.target);
    if (own_world && world && !shifts.coincide(*own_world, *world)) {
        return job.warn("copy-position", *own_world,
                        "the target has another world coordinate system; the copies keep their coordinates");
    }
    try {
        const std::optional<Georeference> to = georeference(job.target);
        const std::optional<Georeference> from = to ? georeference(job.source) : std::nullopt;
        if (from && lie_apart(*from, *to))
            job.warn("copy-position", from->source, "the target lies elsewhere; the copies keep their coordinates");
    } catch (const Error&) {
        // A position that cannot be read says nothing either way, and is no reason not to copy.
        return;
    }
}

}  // namespace ifcstep::ops::copying
