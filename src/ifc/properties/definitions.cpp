#include "ifc/properties/definitions.hpp"

#include <ifcstep/materials.hpp>
#include <ifcstep/model.hpp>

#include <algorithm>
#include <span>
#include <unordered_map>

#include "base/compiler.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/properties/values.hpp"
#include "ifc/relationships/links.hpp"
#include "store/records/names.hpp"
#include "store/records/prefetch.hpp"

namespace ifcstep::ifc {
namespace {

/// Where every release has HasPropertySets.
constexpr std::size_t sets_of_type_position = 5;

/// The same for an IfcPropertySet's name and members.
constexpr std::size_t name_of_set_position = 2;
constexpr std::size_t members_of_set_position = 4;

/// Nearly all sets are, and this is the quickest question.
IFCSTEP_FLATTEN bool is_plain_set(Instance definition) { return detail::type_of(definition).name == "IFCPROPERTYSET"; }

/// Of a set that is as the releases declare it, which spares the search for the attribute.
IFCSTEP_FLATTEN std::optional<Value> value_of_plain_set(Instance set, std::size_t position, std::string_view name) {
    const Entity* entity = is_plain_set(set) ? detail::binding_of(set).entity : nullptr;
    if (entity == nullptr || position >= entity->attributes().size() || entity->attributes()[position].name() != name)
        return std::nullopt;
    return value_at(set.values(), position);
}

void append_sets(const Value& sets, Instance owner, PropertySource source, std::vector<Definition>& definitions,
                 Id relationship = 0) {
    for_each_member(sets, [&](const Value& member) {
        const auto set = member.if_instance();
        if (!set) return;
        detail::prefetch(*set);
        if (is_plain_set(*set) || set->is_a("IfcPropertySetDefinition")) {
            definitions.push_back({*set, source, owner, relationship});
        }
    });
}

/// Sets of one name swap places until their relationships' ids rise. Which of them wins then does not depend on the
/// order of a file's lines.
void order_namesakes(std::span<Definition> definitions) {
    const auto has_lower_id = [](const Definition& a, const Definition& b) { return a.relationship < b.relationship; };
    if (std::is_sorted(definitions.begin(), definitions.end(), has_lower_id)) return;
    std::unordered_map<std::string, std::vector<std::size_t>> positions_by_name;
    for (std::size_t position = 0; position < definitions.size(); ++position) {
        positions_by_name[name_of_set(definitions[position].instance)].push_back(position);
    }
    for (const auto& [name, positions] : positions_by_name) {
        std::vector<Definition> namesakes;
        namesakes.reserve(positions.size());
        for (const std::size_t position : positions) namesakes.push_back(definitions[position]);
        std::stable_sort(namesakes.begin(), namesakes.end(), has_lower_id);
        for (std::size_t i = 0; i < positions.size(); ++i) definitions[positions[i]] = namesakes[i];
    }
}

void append_sets_of_occurrence(Instance object, bool inherit, std::vector<Definition>& definitions) {
    constexpr std::size_t usual_most = 16;
    definitions.reserve(usual_most);
    const Links links(object);
    if (const auto type = inherit ? links.first_relating("IfcRelDefinesByType") : std::nullopt) {
        append_sets(sets_of_type(*type), *type, PropertySource::type, definitions);
    }
    const std::size_t first_own = definitions.size();
    for (const Link& link : links.as_related("IfcRelDefinesByProperties")) {
        const Id id = link.instance.id();
        append_sets(link.relating(), object, PropertySource::object, definitions, id);
        if (is_override(link.instance)) definitions.push_back({link.instance, PropertySource::object, object, id});
    }
    order_namesakes(std::span(definitions).subspan(first_own));
}

void append_sets_of_resource(Instance resource, PropertySource source, std::vector<Definition>& definitions) {
    for (const Instance referrer : resource.referrers()) {
        if (resource_of(referrer) == resource) definitions.push_back({referrer, source, resource});
    }
}

void append_sets_of_materials(Instance object, bool inherit, std::vector<Definition>& definitions) {
    const auto whole = material_of(object, {.inherit = inherit, .skip_usage = true});
    if (!whole) return;
    std::vector<Instance> owners{*whole};
    for (const MaterialPart& part : materials_of(object, {.inherit = inherit})) {
        owners.push_back(part.instance);
        if (part.material) owners.push_back(*part.material);
    }
    drop_repeats(owners);
    for (const Instance owner : owners) append_sets_of_resource(owner, PropertySource::material, definitions);
}

}  // namespace

bool is_set_of_resource(Instance definition) {
    return definition.is_a("IfcMaterialProperties") || definition.is_a("IfcProfileProperties");
}

std::optional<Instance> resource_of(Instance set) {
    if (!is_set_of_resource(set)) return std::nullopt;
    const auto material = instance_at(set, "Material");
    return material ? material : instance_at(set, "ProfileDefinition");
}

bool is_type_object(Instance object) {
    if (object.is_a("IfcTypeObject")) return true;
    return is_of_unknown_entity(object) && !Links(object).as_relating("IfcRelDefinesByType").empty();
}

Value sets_of_type(Instance type) {
    if (is_of_unknown_entity(type)) return value_at(type.values(), sets_of_type_position);
    return value_at(type, "HasPropertySets");
}

void change_sets_of_type(Instance type, const Input& sets) {
    if (is_of_unknown_entity(type)) return type.set(sets_of_type_position, sets, Check::syntax);
    type.set("HasPropertySets", sets, Check::syntax);
}

std::vector<Definition> definitions_of(Instance object, const PropertyOptions& options) {
    std::vector<Definition> definitions;
    if (options.materials) append_sets_of_materials(object, options.inherit, definitions);
    if (is_type_object(object)) {
        append_sets(sets_of_type(object), object, PropertySource::object, definitions);
    } else if (object.is_a("IfcRoot") || is_of_unknown_entity(object)) {
        append_sets_of_occurrence(object, options.inherit, definitions);
    } else {
        append_sets_of_resource(object, PropertySource::object, definitions);
    }
    if (!options.properties || !options.quantities) {
        std::erase_if(definitions, [&](const Definition& definition) {
            return !(is_quantity_set(definition.instance) ? options.quantities : options.properties);
        });
    }
    return definitions;
}

std::vector<Definition> definitions_named(Instance object, std::string_view set, const PropertyOptions& options) {
    std::vector<Definition> definitions = definitions_of(object, options);
    std::erase_if(definitions, [&](const Definition& definition) { return name_of_set(definition.instance) != set; });
    return definitions;
}

std::vector<Instance> all_definitions(const Model& model) {
    std::vector<Instance> all;
    for (const std::string_view entity :
         {"IfcPropertySetDefinition", "IfcRelOverridesProperties", "IfcMaterialProperties", "IfcProfileProperties"}) {
        const std::vector<Instance> some = all_of_entity(model, entity);
        all.insert(all.end(), some.begin(), some.end());
    }
    return all;
}

bool is_override(Instance definition) { return definition.type_name() == "IFCRELOVERRIDESPROPERTIES"; }

bool is_quantity_set(Instance definition) { return definition.type_name() == "IFCELEMENTQUANTITY"; }

Instance set_of(Instance definition) {
    if (!is_override(definition)) return definition;
    return instance_at(definition, "RelatingPropertyDefinition").value_or(definition);
}

std::string name_of_set(Instance definition) {
    if (const std::optional<Value> name = value_of_plain_set(definition, name_of_set_position, "Name"))
        return name->if_string().value_or(std::string());
    if (is_override(definition)) {
        const Instance set = set_of(definition);
        return set != definition ? text_at(set, "Name") : std::string();
    }
    const auto name = definition.find("Name");
    if (name) return name->if_string().value_or(std::string());
    // The predefined sets of materials and profiles in IFC2X3 have no name but their entity's.
    const Entity* entity = definition.find_declaration();
    return entity ? std::string(entity->name()) : std::string();
}

std::optional<std::string_view> members_attribute(Instance definition) {
    const Entity* entity = definition.find_declaration();
    if (!entity) return std::nullopt;
    for (const std::string_view name :
         {"HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties", "OverridingProperties"}) {
        if (entity->find_attribute(name)) return name;
    }
    return std::nullopt;
}

std::optional<Value> members_in(Instance definition) {
    if (const auto members = value_of_plain_set(definition, members_of_set_position, "HasProperties")) return members;
    const auto attribute = members_attribute(definition);
    return attribute ? std::optional(definition[*attribute]) : std::nullopt;
}

}  // namespace ifcstep::ifc
