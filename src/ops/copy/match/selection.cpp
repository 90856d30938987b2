#include "ops/copy/match/selection.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <vector>

#include "ifc/entities.hpp"

namespace ifcstep::ops::copying {
namespace {

/// A storey or a project that the target has is not copied, but what it holds is wanted all the same.
void add_children_of_present(const CopyJob& job, Matcher& matcher, std::vector<Instance>& chosen) {
    std::unordered_set<Instance> seen(chosen.begin(), chosen.end());
    for (std::size_t next = 0; next < chosen.size(); ++next) {
        const Instance parent = chosen[next];
        if (!job.ownership.is_object(parent) || !matcher.find(parent)) continue;
        for (const ifc::Referrer& referrer : ifc::referrers_of(parent)) {
            const ifc::Role usual = job.ownership[referrer.instance].at(referrer.position).roles.from;
            if (usual != ifc::Role::child && usual != ifc::Role::member) continue;
            job.ownership.for_each_neighbour(parent, referrer, [&](const ifc::Neighbour& below) {
                if (seen.insert(below.instance).second) chosen.push_back(below.instance);
            });
        }
    }
}

/// Those that earlier calls copied, and that are linked with something that comes now. False if there are none.
bool add_earlier_peers(const CopyJob& job, const ifc::Closure& closure, std::vector<Instance>& chosen) {
    if (job.earlier.empty()) return false;
    const std::size_t before = chosen.size();
    std::unordered_set<Instance> seen_links;
    for (const Instance instance : closure.instances(job.source)) {
        if (!job.ownership.is_object(instance)) continue;
        for (const ifc::Referrer& referrer : ifc::referrers_of(instance)) {
            const ifc::AttributeRoles side = job.ownership[referrer.instance].at(referrer.position);
            const bool is_link = side.roles.from == ifc::Role::peer || side.roles.to == ifc::Role::peer ||
                                 side.roles.from == ifc::Role::child || side.roles.from == ifc::Role::parent;
            if (!is_link || closure.contains(referrer.instance) || !seen_links.insert(referrer.instance).second)
                continue;
            for (const Instance peer : referrer.instance.references()) {
                if (closure.inclusion[peer] == ifc::Inclusion::left_behind && job.earlier_copy(peer))
                    chosen.push_back(peer);
            }
        }
    }
    return chosen.size() > before;
}

}  // namespace

ifc::Closure select_for_copy(const CopyJob& job, std::span<const Instance> chosen, Matcher& matcher,
                             Counterparts& counterparts) {
    const CopyOptions& options = job.options;
    const bool is_library = job.target_project && !job.target_project->is_a("IfcProject");
    const ifc::ClosureOptions traversal{
        .with_children = options.with_children,
        .with_parents = !is_library,
        .with_project = !job.target_project,
        .references_only = options.references_only,
        .is_present =
            [&](Instance original) {
                const std::optional<Instance> counterpart = matcher.find(original);
                if (counterpart) counterparts.emplace(original, *counterpart);
                return counterpart.has_value();
            },
        // How much there is to do is not known yet.
        .progress = [&](std::uint64_t, std::uint64_t) { return !options.progress || options.progress(0, 0); }};

    std::vector<Instance> wanted(chosen.begin(), chosen.end());
    if (options.references_only) return ifc::closure_of(job.source, wanted, traversal);
    if (options.with_children) add_children_of_present(job, matcher, wanted);
    // A door is placed in its opening, and that in its wall, but a copy of the door is to bring neither.
    std::optional<ifc::Closure> unplaced;
    matcher.set_left_behind([&](Instance element) {
        if (!unplaced) {
            ifc::ClosureOptions without_placements = traversal;
            without_placements.is_present = [&](Instance it) {
                return it.is_a("IfcObjectPlacement") || matcher.find(it);
            };
            unplaced = ifc::closure_of(job.source, wanted, without_placements);
        }
        return !unplaced->contains(element);
    });
    ifc::Closure closure = ifc::closure_of(job.source, wanted, traversal);
    if (add_earlier_peers(job, closure, wanted)) closure = ifc::closure_of(job.source, wanted, traversal);
    matcher.set_left_behind({});
    if (is_library && std::ranges::any_of(closure.instances(job.source), ifc::is_place))
        refuse_to_copy("a site, a building or a storey needs an IfcProject, and the target is a library");
    return closure;
}

}  // namespace ifcstep::ops::copying
