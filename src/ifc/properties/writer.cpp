#include "ifc/properties/writer.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>
#include <unordered_set>

#include "ifc/editing.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/properties/sharing.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

Instance assign_values(Instance instance, const PropertyChange& change) {
    for (const NamedInput& each : change.values) instance.set(each.attribute, each.value);
    return instance;
}

Instance new_property(Model& model, const PropertyChange& change) {
    if (change.prototype) return assign_values(copy_of(*change.prototype), change);
    std::vector<NamedInput> values = change.values;
    values.push_back({"Name", change.name});
    return model.create_with(change.entity, values, Check::complete);
}

void create_resource_set(Instance resource, std::string_view name, const Input& members) {
    Model& model = resource.model();
    const bool is_before_ifc4 = !model.schema().find_entity("IfcExtendedProperties");
    if (is_before_ifc4 && resource.is_a("IfcMaterial")) {
        model.create_with("IfcExtendedMaterialProperties",
                          {{"Name", name}, {"ExtendedProperties", members}, {"Material", resource}});
    } else if (resource.is_a("IfcMaterialDefinition")) {
        model.create_with("IfcMaterialProperties", {{"Name", name}, {"Properties", members}, {"Material", resource}});
    } else if (!is_before_ifc4 && resource.is_a("IfcProfileDef")) {
        model.create_with("IfcProfileProperties",
                          {{"Name", name}, {"Properties", members}, {"ProfileDefinition", resource}});
    } else {
        refuse(detail::describe(resource) + " cannot have properties");
    }
}

Instance create_quantity_set(Instance object, std::string_view name, const Input& members) {
    const Instance set = create_rooted(object, "IfcElementQuantity", {{"Name", name}, {"Quantities", members}});
    // IFC2x demands a method.
    if (!set.declaration().attribute("MethodOfMeasurement").is_optional()) set.set("MethodOfMeasurement", "");
    return set;
}

}  // namespace

void SetWriter::change(Instance set, std::span<const PropertyChange> changes) {
    const auto attribute = members_attribute(set);
    if (!attribute) {
        for (const PropertyChange& change : changes) {
            set.set(change.name, change.values.empty() ? Input() : change.values.front().value);
        }
        return;
    }

    std::unordered_map<std::string_view, const PropertyChange*> by_name;
    for (const PropertyChange& change : changes) by_name.emplace(change.name, &change);
    std::unordered_set<const PropertyChange*> done;
    std::vector<Input> members;
    const auto keep = [&](const Value& member) { members.emplace_back(member); };
    for_each_member(set[*attribute], [&](const Value& member) {
        const auto instance = member.if_instance();
        const auto property = instance ? read_property(*instance) : std::nullopt;
        const auto found = property ? by_name.find(property->name) : by_name.end();
        if (found == by_name.end()) return keep(member);

        // A name that the set has twice is left once.
        const PropertyChange& change = *found->second;
        const bool stays = !change.values.empty() && instance->is_a(change.entity) && done.insert(&change).second;
        if (stays && !is_shared(*instance)) {
            assign_values(*instance, change);
            return keep(member);
        }
        if (stays) members.emplace_back(assign_values(copy_of(*instance), change));
        leftovers_.push_back(*instance);
    });
    for (const PropertyChange& change : changes) {
        if (!change.values.empty() && !done.contains(&change)) members.emplace_back(new_property(set.model(), change));
    }
    set_members(set, *attribute, std::move(members));
}

void SetWriter::create(Instance object, std::string_view name, SetKind kind, std::span<const PropertyChange> changes) {
    std::vector<Input> members;
    for (const PropertyChange& change : changes) members.emplace_back(new_property(object.model(), change));
    if (!object.is_a("IfcObject") && !object.is_a("IfcContext") && !object.is_a("IfcTypeObject")) {
        create_resource_set(object, name, members);
    } else if (kind == SetKind::quantities) {
        attach(object, create_quantity_set(object, name, members));
    } else {
        attach(object, create_rooted(object, "IfcPropertySet", {{"Name", name}, {"HasProperties", members}}));
    }
}

bool SetWriter::is_shared(Instance property) {
    const auto [entry, is_new] = shared_.try_emplace(property);
    if (is_new) {
        const std::vector<Instance> referrers = property.referrers();
        const auto holds_it = [](Instance referrer) { return members_attribute(referrer).has_value(); };
        entry->second = std::count_if(referrers.begin(), referrers.end(), holds_it) > 1;
    }
    return entry->second;
}

bool would_empty(Instance set, std::span<const PropertyChange> changes) {
    std::unordered_set<std::string_view> removed;
    for (const PropertyChange& change : changes) {
        if (!change.values.empty()) return false;
        removed.insert(change.name);
    }
    const std::vector<Property> properties = properties_in(set);
    return std::all_of(properties.begin(), properties.end(),
                       [&](const Property& property) { return removed.contains(property.name); });
}

}  // namespace ifcstep::ifc
