#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>

#include <algorithm>
#include <iterator>
#include <map>
#include <unordered_map>

#include "ifc/entities.hpp"
#include "ifc/relationships/links.hpp"
#include "ops/diff/compare.hpp"
#include "ops/diff/digests.hpp"

namespace ifcstep::ifc {
namespace {

std::vector<Instance> of_unknown_entities(const Model& model) {
    std::vector<Instance> instances;
    const std::vector<TypeCount> types = model.type_counts();
    const auto is_known = [&](const TypeCount& type) { return model.schema().find_entity(type.type_name) != nullptr; };
    if (!std::ranges::all_of(types, is_known)) {
        std::copy_if(model.begin(), model.end(), std::back_inserter(instances), is_of_unknown_entity);
    }
    return instances;
}

bool is_owner_history(const Value& value) {
    const std::optional<Instance> instance = value.if_instance();
    return instance && instance->is_a("IfcOwnerHistory");
}

/// The objects by GlobalId. The georeferencing belongs to no object, so it is compared as one with an empty key.
std::vector<std::pair<std::string, Instance>> keyed_instances(const Model& model) {
    std::vector<std::pair<std::string, Instance>> keyed;
    const auto add_objects = [&](const std::vector<Instance>& instances) {
        for (const Instance instance : instances) {
            if (has_lasting_identity(instance)) keyed.emplace_back('#' + global_id_in(instance), instance);
        }
    };
    add_objects(all_of_entity(model, "IfcRoot"));
    add_objects(of_unknown_entities(model));
    for (const Instance operation : all_of_entity(model, "IfcCoordinateOperation")) keyed.emplace_back("", operation);
    return keyed;
}

std::map<std::string, Property> properties_by_name(Instance object) {
    std::map<std::string, Property> properties;
    for (const PropertySet& set : property_sets(object)) {
        for (const Property& property : set.properties) properties.emplace(set.name + '.' + property.name, property);
    }
    return properties;
}

/// What an object is related to: the relationship's entity and a digest of the other side, then that side.
using Relations = std::map<std::pair<std::string_view, std::uint64_t>, Value>;

Relations relations_of(Instance object, Digests& digests) {
    Relations relations;
    for (const Link& link : Links(object).as_related("IfcRelationship")) {
        if (link.instance.is_a("IfcRelDefinesByProperties")) continue;
        relations.emplace(std::pair(link.instance.declaration().name(), digests.of(link.relating())), link.relating());
    }
    return relations;
}

class ExportComparison {
public:
    ExportComparison(const Model& before, const Model& after) : before_(before.schema()), after_(after.schema()) {}

    std::vector<Difference> differences(Instance before, Instance after) {
        std::vector<Difference> found;
        compare_attributes(before, after, same_value(), "", found);
        compare_relations(before, after, found);
        compare_properties(before, after, found);
        return found;
    }

private:
    SameValue same_value() {
        return [this](const Value& before, const Value& after, const Attribute* attribute) {
            if (attribute == nullptr && (is_owner_history(before) || is_owner_history(after))) return true;
            const std::string_view name = attribute != nullptr ? attribute->name() : "";
            return name == "OwnerHistory" || name == "HasPropertySets" ||
                   before_.of(before, attribute) == after_.of(after, attribute);
        };
    }

    void compare_relations(Instance before, Instance after, std::vector<Difference>& found) {
        const Relations old_relations = relations_of(before, before_);
        const Relations new_relations = relations_of(after, after_);
        std::multimap<std::string_view, Value> gained;
        for (const auto& [key, other] : new_relations) {
            if (!old_relations.contains(key)) gained.emplace(key.first, other);
        }
        for (const auto& [key, other] : old_relations) {
            if (new_relations.contains(key)) continue;
            const auto successor = gained.extract(key.first);
            found.push_back(
                {std::string(key.first), other, successor ? std::optional(successor.mapped()) : std::nullopt});
        }
        for (const auto& [entity, other] : gained) found.push_back({std::string(entity), std::nullopt, other});
    }

    void compare_properties(Instance before, Instance after, std::vector<Difference>& found) {
        std::map<std::string, Property> new_properties = properties_by_name(after);
        for (const auto& [name, property] : properties_by_name(before)) {
            if (const auto partner = new_properties.extract(name)) {
                compare_property(name, property, partner.mapped(), found);
            } else {
                found.push_back({name, property.value, std::nullopt});
            }
        }
        for (const auto& [name, property] : new_properties) found.push_back({name, std::nullopt, property.value});
    }

    /// Where the values agree, the unit, the bounds or the members may still differ.
    void compare_property(const std::string& name, const Property& before, const Property& after,
                          std::vector<Difference>& found) {
        if (before_.of(before.value) != after_.of(after.value)) {
            found.push_back({name, before.value, after.value});
        } else if (before.kind != PropertyKind::attribute && before_.of(before.instance) != after_.of(after.instance)) {
            compare_attributes(before.instance, after.instance, same_value(), name + '.', found);
        }
    }

    Digests before_;
    Digests after_;
};

}  // namespace

Diff diff_by_global_id(const Model& before, const Model& after) {
    // Those that share a key are paired in file order, so each list is kept with its first at the back.
    std::unordered_map<std::string, std::vector<Instance>> unpaired;
    for (const auto& [key, instance] : keyed_instances(after)) unpaired[key].push_back(instance);
    for (auto& [key, instances] : unpaired) std::ranges::reverse(instances);

    Diff result{Matching::global_id, {}, {}, {}};
    ExportComparison comparison(before, after);
    for (const auto& [key, old_instance] : keyed_instances(before)) {
        std::vector<Instance>& partners = unpaired[key];
        if (partners.empty()) {
            result.removed.push_back(old_instance);
            continue;
        }
        ChangedInstance change{old_instance, partners.back(), comparison.differences(old_instance, partners.back())};
        partners.pop_back();
        if (change.differences.empty() && change.before.type_name() == change.after.type_name()) continue;
        result.changed.push_back(std::move(change));
    }
    for (const auto& [key, rest] : unpaired) result.added.insert(result.added.end(), rest.begin(), rest.end());

    std::sort(result.added.begin(), result.added.end());
    std::sort(result.removed.begin(), result.removed.end());
    std::ranges::sort(result.changed, {}, [](const ChangedInstance& change) { return change.before.index(); });
    return result;
}

}  // namespace ifcstep::ifc
