#include "ifc/relationships/assignments.hpp"

#include <ifcstep/materials.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/relationships/classifications.hpp"
#include "ifc/relationships/materials.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

using ObjectsByTarget = std::map<Instance, std::vector<Instance>>;

bool is_among(std::span<const Instance> all, Instance one) { return std::ranges::find(all, one) != all.end(); }

void set_only_target(std::string_view relationship, std::span<const Instance> objects, std::optional<Instance> target) {
    if (target && !objects.empty()) {
        relate(relationship, *target, objects);
    } else {
        unrelate(relationship, objects);
    }
}

/// Makes the usages through which objects get a material, one for each different old usage.
class Usages {
public:
    explicit Usages(Instance material) : material_(material) {}

    /// What to associate with an object that has this usage now.
    Instance in_place_of(Instance usage, Instance object) {
        const bool has_layers = usage.is_a("IfcMaterialLayerSetUsage");
        const bool is_wrapped = material_.is_a("IfcMaterial") && object.type_name().ends_with("STANDARDCASE");
        if (!is_wrapped && !material_.is_a(has_layers ? "IfcMaterialLayerSet" : "IfcMaterialProfileSet"))
            return material_;
        Instance& made = usages_[usage];
        if (made != Instance()) return made;
        const Instance old_set = without_usage(usage);
        const Instance set = !is_wrapped ? material_ : has_layers ? one_layer_like(old_set) : profiles_like(old_set);
        return made = copy_of(usage, {{has_layers ? "ForLayerSet" : "ForProfileSet", set}});
    }

private:
    Instance one_layer_like(Instance old_set) {
        const double thickness = total_thickness(old_set);
        Instance& set = layer_sets_[thickness];
        if (set != Instance()) return set;
        Model& model = material_.model();
        const Instance layer = model.create("IfcMaterialLayer", {material_, thickness});
        return set = model.create("IfcMaterialLayerSet", {Input::list({Input(layer)}), value_at(material_, "Name")});
    }

    Instance profiles_like(Instance old_set) {
        Instance& set = profile_sets_[old_set];
        if (set != Instance()) return set;
        std::vector<Input> profiles;
        for (const Instance old : members_of_material_set(old_set))
            profiles.emplace_back(copy_of(old, {{"Material", material_}}));
        return set =
                   copy_of(old_set, {{"Name", value_at(material_, "Name")}, {"MaterialProfiles", std::move(profiles)}});
    }

    Instance material_;
    std::map<Instance, Instance> usages_;
    std::map<double, Instance> layer_sets_;
    std::map<Instance, Instance> profile_sets_;
};

}  // namespace

bool is_group_of_kind(Instance group, std::string_view entity) {
    return group.is_a(entity) &&
           (entity != "IfcSystem" || (!group.is_a("IfcZone") && !group.is_a("IfcStructuralAnalysisModel")));
}

std::vector<Instance> groups_of_kind(Instance object, std::string_view entity) {
    std::vector<Instance> groups = groups_of(object);
    std::erase_if(groups, [&](Instance group) { return !is_group_of_kind(group, entity); });
    return groups;
}

std::vector<Instance> classifications_in_force(Instance object) {
    const std::vector<Classification> entries = classifications_of(object);
    std::vector<Instance> instances(entries.size());
    std::ranges::transform(entries, instances.begin(), &Classification::instance);
    return instances;
}

void set_type(std::span<const Instance> objects, std::optional<Instance> type) {
    set_only_target("IfcRelDefinesByType", objects, type);
}

void set_material(std::span<const Instance> objects, std::optional<Instance> material) {
    Usages usages(material.value_or(Instance()));
    std::vector<Instance> old_usages;
    ObjectsByTarget by_target;
    for (const Instance object : objects) {
        const std::optional<Instance> old = material_of(object, {.inherit = false});
        const bool has_usage = old && without_usage(*old) != *old;
        if (has_usage) old_usages.push_back(*old);
        if (material) by_target[has_usage ? usages.in_place_of(*old, object) : *material].push_back(object);
    }
    if (!material) unrelate("IfcRelAssociatesMaterial", objects);
    for (const auto& [target, some] : by_target) relate("IfcRelAssociatesMaterial", target, some);
    // A usage cannot stand alone.
    for (const Instance usage : old_usages) {
        if (usage.exists() && usage.incoming_reference_count() == 0) usage.model().erase(usage);
    }
}

void set_place(std::span<const Instance> objects, std::optional<Instance> place) {
    std::vector<Instance> elements;
    std::vector<Instance> places;
    for (const Instance object : objects)
        (object.is_a("IfcSpatialStructureElement") ? places : elements).push_back(object);
    if (!place && !places.empty()) refuse(detail::describe(places.front()) + " must be part of another place");
    set_only_target("IfcRelAggregates", places, place);
    set_only_target("IfcRelContainedInSpatialStructure", elements, place);
}

void set_groups(std::span<const Instance> objects, std::string_view entity, std::span<const Instance> groups) {
    ObjectsByTarget leaving;
    for (const Instance object : objects) {
        for (const Instance old : groups_of_kind(object, entity)) {
            if (!is_among(groups, old)) leaving[old].push_back(object);
        }
    }
    for (const auto& [group, some] : leaving) unrelate("IfcRelAssignsToGroup", group, some);
    for (const Instance group : groups) set_only_target("IfcRelAssignsToGroup", objects, group);
}

bool lacks_members(Instance group) {
    const Inverse* members = group.declaration().find_inverse("IsGroupedBy");
    return members != nullptr && is_mandatory(*members) && group.inverse(*members).empty();
}

void set_classifications(std::span<const Instance> objects, std::span<const Instance> entries) {
    constexpr std::string_view relationship = "IfcRelAssociatesClassification";
    ObjectsByTarget leaving;
    for (const Instance object : objects) {
        for (const Instance old : own_classifications(object)) {
            if (!is_among(entries, old)) leaving[old].push_back(object);
        }
    }
    for (const auto& [entry, some] : leaving) unrelate(relationship, entry, some);
    // A new entry hides those that the type gives in its system, which a second round then adds.
    for (int round = 0; round < 2; ++round) {
        ObjectsByTarget coming;
        for (const Instance object : objects) {
            const std::vector<Instance> present = classifications_in_force(object);
            for (const Instance entry : entries) {
                if (!is_among(present, entry)) coming[entry].push_back(object);
            }
        }
        for (const auto& [entry, some] : coming) relate(relationship, entry, some);
    }
}

}  // namespace ifcstep::ifc
