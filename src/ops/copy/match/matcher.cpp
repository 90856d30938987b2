#include "ops/copy/match/matcher.hpp"

#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <array>

#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/relationships/limits.hpp"
#include "ops/copy/match/contexts.hpp"

namespace ifcstep::ops::copying {
namespace {

constexpr std::array<std::string_view, 3> grid_axis_lists{"UAxes", "VAxes", "WAxes"};

std::vector<Instance> axes_of_grid(Instance grid, std::string_view list) {
    return ifc::instances_in(ifc::value_at(grid, list));
}

void warn_if_library_has_other_length(const CopyJob& job, Instance library) {
    const auto assignment = ifc::instance_at(library, "UnitsInContext");
    if (!assignment) return;
    for (const Instance unit : ifc::instances_in(ifc::value_at(*assignment, "Units"))) {
        if (ifc::declared_unit_type(unit) != &ifc::length_type()) continue;
        const auto conversion = ifc::Conversion::between(ifc::read_unit(unit), job.source_units[ifc::length_type()]);
        if (!conversion || !conversion->is_identity())
            job.warn("copy-unit", library, "it has another unit of length than its project, whose unit is taken");
    }
}

}  // namespace

Matcher::Matcher(const CopyJob& job, std::span<const Instance> chosen, PlacementShifts& shifts,
                 ResourceIndex& resources)
    : job_(job),
      shifts_(shifts),
      resources_(resources),
      chosen_(chosen.begin(), chosen.end()),
      of_source_(job.source, job.source_units),
      of_target_(job.target, job.target_units) {
    if (!job.options.container) return;
    for (const Instance instance : chosen) send_to_container(instance);
}

/// The nearest place above it, or the project, gives way to the container.
void Matcher::send_to_container(Instance original) {
    std::unordered_set<Instance> seen;
    for (auto parent = parent_of(original); parent && seen.insert(*parent).second; parent = parent_of(*parent)) {
        if (is_own(*parent) || (!ifc::is_place(*parent) && !parent->is_a("IfcProject"))) continue;
        if (ifc::is_place(*parent)) replaced_places_.insert(*parent);
        return;
    }
}

std::optional<Instance> Matcher::find(Instance original) {
    if (const auto known = answers_.find(original); known != answers_.end()) return known->second;
    const std::optional<Instance> answer = search(original);
    // Most instances are geometry, for which it is cheaper to search again than to remember.
    if (answer || job_.options.counterpart) answers_.emplace(original, answer);
    return answer;
}

std::optional<Instance> Matcher::search(Instance original) {
    if (const auto given = job_.options.counterpart ? job_.options.counterpart(original) : std::nullopt) {
        ifc::require_in(job_.target, {&*given, 1});
        return given;
    }
    if (job_.options.references_only) return job_.earlier_copy(original);
    // Such a list comes again with its new members, and is then joined to its copy.
    if (ifc::joinable_list(job_.ownership, original)) return std::nullopt;
    if (replaced_places_.contains(original)) return job_.options.container;
    if (original.is_a("IfcObjectPlacement")) {
        if (const auto replaced = placement(original)) return replaced;
    }
    if (const auto earlier = job_.earlier_copy(original)) return earlier;
    return in_target(original);
}

std::optional<Instance> Matcher::in_target(Instance original) {
    const ifc::EntityRoles& roles = job_.ownership[original];
    if (roles.is_relationship) return std::nullopt;
    if (job_.target_project) {
        if (const auto part = project_part(original)) return part;
    }
    if (job_.ownership.is_object(original)) return object(original);
    if (roles.is_resource) return original.is_a("IfcGridAxis") ? grid_axis(original) : resource(original);
    return original.is_a("IfcPropertySetDefinition") ? property_set(original) : std::nullopt;
}

std::optional<Instance> Matcher::project_part(Instance original) {
    if (original.is_a("IfcProjectLibrary")) warn_if_library_has_other_length(job_, original);
    if (original.is_a("IfcProject") || original.is_a("IfcProjectLibrary")) return job_.target_project;
    if (original.is_a("IfcUnitAssignment")) return ifc::instance_at(*job_.target_project, "UnitsInContext");
    if (original.is_a("IfcCoordinateOperation")) {
        if (chosen_.contains(original))
            job_.warn("copy-position", original, "it is left out; the target keeps its position");
        return Instance();
    }
    if (!original.is_a("IfcRepresentationContext")) return std::nullopt;
    const auto parent = ifc::instance_at(original, "ParentContext");
    if (!parent) return matching_context(job_, original);
    // A subcontext has no subcontexts, which also rules out a cycle.
    const auto counterpart = parent->find("ParentContext") ? std::nullopt : find(*parent);
    return counterpart ? matching_subcontext(*counterpart, original) : std::nullopt;
}

std::optional<Instance> Matcher::with_same_global_id(Instance original) const {
    const std::optional<std::string> global_id = original.size() > 0 ? original[0].if_string() : std::nullopt;
    const std::optional<Instance> found = global_id ? job_.target.find(*global_id) : std::nullopt;
    return found && found->type_name() == original.type_name() ? found : std::nullopt;
}

std::optional<Instance> Matcher::object(Instance original) {
    const std::optional<Instance> twin = with_same_global_id(original);
    if (!twin || (job_.options.global_ids != GlobalIdPolicy::reuse_taken && is_own(original))) return std::nullopt;
    return !original.is_a("IfcGrid") || is_same_grid(original, *twin) ? twin : std::nullopt;
}

/// What stands on a grid would move on another.
bool Matcher::is_same_grid(Instance original, Instance candidate) {
    const auto has_same_axes = [&](std::string_view list) {
        return std::ranges::equal(axes_of_grid(original, list), axes_of_grid(candidate, list),
                                  [&](Instance left, Instance right) { return have_same_content(left, right); });
    };
    return shifts_.coincide(original, candidate) && std::ranges::all_of(grid_axis_lists, has_same_axes);
}

std::optional<Instance> Matcher::grid_axis(Instance original) {
    for (const ifc::Referrer& referrer : ifc::referrers_of(original)) {
        const auto grid = referrer.instance.is_a("IfcGrid") ? find(referrer.instance) : std::nullopt;
        const Attribute* list = grid ? referrer.instance.attribute_at(referrer.position) : nullptr;
        if (!list) continue;
        for (const Instance axis : axes_of_grid(*grid, list->name())) {
            if (have_same_content(original, axis)) return axis;
        }
    }
    return std::nullopt;
}

/// The placement of a product that is not copied gives way to that of its counterpart, or else is left out.
std::optional<Instance> Matcher::placement(Instance original) {
    std::optional<Instance> counterpart;
    bool is_vacant = false;
    const bool places_a_copy = ifc::any_referrer(original, [&](const ifc::Referrer& referrer) {
        const Instance product = referrer.instance;
        // All the placements within a storey name its placement first, and need not be looked at.
        if (referrer.position == 0 || !product.is_a("IfcProduct")) return false;
        if (const std::optional<Instance> other = find(product)) {
            if (!counterpart) counterpart = ifc::instance_at(*other, "ObjectPlacement").value_or(Instance());
            return false;
        }
        is_vacant = product.is_a("IfcElement") && !is_own(product) && is_left_behind_(product);
        return !is_vacant;
    });
    if (!places_a_copy && !counterpart && is_vacant && !chosen_.contains(original) && !job_.earlier_copy(original))
        counterpart = Instance();
    // What was placed on an earlier copy goes on being placed on it, even if that has been moved.
    if (places_a_copy || !counterpart || counterpart == job_.earlier_copy(original)) return std::nullopt;
    return shifts_.replace(original, *counterpart) ? counterpart : std::nullopt;
}

std::optional<Instance> Matcher::property_set(Instance original) {
    const std::optional<Instance> twin = with_same_global_id(original);
    if (!twin || chosen_.contains(original) || !have_same_content(original, *twin)) return std::nullopt;
    // A type does not share its sets.
    const auto is_type = [](const ifc::Referrer& referrer) { return referrer.instance.is_a("IfcTypeObject"); };
    return ifc::any_referrer(original, is_type) || ifc::any_referrer(*twin, is_type) ? std::nullopt : twin;
}

std::optional<Instance> Matcher::resource(Instance original) {
    if (original.is_a("IfcRepresentationContext")) return std::nullopt;
    if (&job_.source == &job_.target) return chosen_.contains(original) ? std::nullopt : std::optional(original);
    const Entity& entity = job_.target.schema().entity(original.type_name());
    const auto [entry, is_first] = resources_.try_emplace(&entity);
    if (is_first) {
        for (const Instance candidate : job_.target.by_exact_type(entity.name())) {
            if (const auto fingerprint = of_target_.of(candidate)) entry->second.emplace(*fingerprint, candidate);
        }
    }
    if (entry->second.empty()) return std::nullopt;
    const std::optional<ifc::Fingerprint> wanted = of_source_.of(original);
    const auto found = wanted ? entry->second.find(*wanted) : entry->second.end();
    // It may have been edited since an earlier call indexed it.
    if (found == entry->second.end() || !found->second.exists() || of_target_.of(found->second) != wanted)
        return std::nullopt;
    return found->second;
}

bool Matcher::have_same_content(Instance original, Instance candidate) {
    const std::optional<ifc::Fingerprint> wanted = of_source_.of(original);
    return wanted && wanted == of_target_.of(candidate);
}

bool Matcher::is_own(Instance original) {
    const auto leads_up = [&](ifc::Role role) {
        return role == ifc::Role::whole || (role == ifc::Role::parent && job_.options.with_children);
    };
    // Upwards and depth first, so that the path is all that has to be marked when one is found.
    std::vector<std::pair<Instance, bool>> pending{{original, false}};
    while (!pending.empty()) {
        const auto [instance, is_on_path] = pending.back();
        const auto [mark, is_first] = is_own_.try_emplace(instance, chosen_.contains(instance));
        if (mark->second) {
            for (const auto& [below, leads_here] : pending) {
                if (leads_here) is_own_[below] = true;
            }
            return true;
        }
        if (is_on_path || !is_first) {
            pending.pop_back();
            continue;
        }
        pending.back().second = true;
        for (const ifc::Referrer& referrer : ifc::referrers_of(instance)) {
            const ifc::Role usual = job_.ownership[referrer.instance].at(referrer.position).roles.from;
            if (usual != ifc::Role::whole && usual != ifc::Role::parent) continue;
            job_.ownership.for_each_neighbour(instance, referrer, [&](const ifc::Neighbour& above) {
                if (leads_up(above.role)) pending.emplace_back(above.instance, false);
            });
        }
    }
    return false;
}

}  // namespace ifcstep::ops::copying
