#include "ifc/properties/definitions.hpp"

#include <ifcstep/model.hpp>

#include <array>
#include <limits>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/relationships/links.hpp"
#include "store/records/prefetch.hpp"

namespace ifcstep::ifc {
namespace {

// Every release has these attributes in the same places. Going by position spares the search for a name,
// which would otherwise take most of the time.
constexpr std::size_t property_name_position = 0;
constexpr std::size_t quantity_number_position = 3;
constexpr std::size_t sets_of_type_position = 5;
constexpr std::size_t no_position = std::numeric_limits<std::size_t>::max();

struct PropertyLayout {
    std::string_view keyword;
    PropertyKind kind;
    std::size_t value_position;
};

constexpr auto property_layouts = std::to_array<PropertyLayout>({
    {"IFCPROPERTYSINGLEVALUE", PropertyKind::single, 2},
    {"IFCQUANTITYLENGTH", PropertyKind::quantity, quantity_number_position},
    {"IFCQUANTITYAREA", PropertyKind::quantity, quantity_number_position},
    {"IFCQUANTITYVOLUME", PropertyKind::quantity, quantity_number_position},
    {"IFCQUANTITYCOUNT", PropertyKind::quantity, quantity_number_position},
    {"IFCQUANTITYWEIGHT", PropertyKind::quantity, quantity_number_position},
    {"IFCQUANTITYTIME", PropertyKind::quantity, quantity_number_position},
    {"IFCQUANTITYNUMBER", PropertyKind::quantity, quantity_number_position},
    {"IFCPROPERTYENUMERATEDVALUE", PropertyKind::enumerated, 2},
    {"IFCPROPERTYLISTVALUE", PropertyKind::list, 2},
    {"IFCPROPERTYBOUNDEDVALUE", PropertyKind::bounded, 5},
    {"IFCPROPERTYTABLEVALUE", PropertyKind::table, no_position},
    {"IFCPROPERTYREFERENCEVALUE", PropertyKind::reference, 3},
    {"IFCCOMPLEXPROPERTY", PropertyKind::complex, no_position},
    {"IFCPHYSICALCOMPLEXQUANTITY", PropertyKind::complex, no_position},
});

Value value_or_null(const List& values, std::size_t position) {
    return position < values.size() ? values[position] : Value();
}

const PropertyLayout* layout_of(Instance instance) {
    const std::string_view keyword = instance.type_name();
    for (const PropertyLayout& layout : property_layouts) {
        if (layout.keyword == keyword) return &layout;
    }
    return nullptr;
}

Property read_as(const PropertyLayout& layout, Instance instance, bool inherited) {
    const List values = instance.values();
    const Value name = value_or_null(values, property_name_position);
    return {name.unwrapped().is_string() ? name.as_string() : std::string(), layout.kind,
            value_or_null(values, layout.value_position), instance, inherited};
}

/// Nearly all sets are, and this is the quickest question.
bool is_plain_set(Instance definition) { return definition.type_name() == "IFCPROPERTYSET"; }

bool is_property_of_resource(Instance definition) {
    return definition.is_a("IfcMaterialProperties") || definition.is_a("IfcProfileProperties");
}

void append_sets(const Value& sets, bool inherited, std::vector<Definition>& definitions) {
    for_each_member(sets, [&](const Value& member) {
        const auto set = member.if_instance();
        if (!set) return;
        detail::prefetch(*set);
        if (is_plain_set(*set) || set->is_a("IfcPropertySetDefinition")) definitions.push_back({*set, inherited});
    });
}

void append_sets_of_occurrence(Instance object, bool inherit, std::vector<Definition>& definitions) {
    constexpr std::size_t usual_most = 16;
    definitions.reserve(usual_most);
    const Links links(object);
    if (const auto type = inherit ? links.first_relating("IfcRelDefinesByType") : std::nullopt) {
        append_sets(sets_of_type(*type), true, definitions);
    }
    for (const Link& link : links.as_related("IfcRelDefinesByProperties")) {
        append_sets(link.relating(), false, definitions);
        if (is_override(link.instance)) definitions.push_back({link.instance, false});
    }
}

void append_sets_of_resource(Instance resource, std::vector<Definition>& definitions) {
    for (const Instance referrer : resource.referrers()) {
        const bool describes =
            instance_at(referrer, "Material") == resource || instance_at(referrer, "ProfileDefinition") == resource;
        if (describes && is_property_of_resource(referrer)) definitions.push_back({referrer, false});
    }
}

/// All but the attributes that say whose set it is.
void append_attributes(const Definition& definition, std::vector<Property>& properties) {
    const Instance set = definition.instance;
    if (!set.is_a("IfcPropertySetDefinition") && !is_property_of_resource(set)) return;
    for (std::size_t position = 0; position < set.size(); ++position) {
        const Attribute* attribute = set.attribute_at(position);
        if (!attribute || set[position].is_null() || attribute->owner().supertypes().empty()) continue;
        properties.push_back(
            {std::string(attribute->name()), PropertyKind::attribute, set[position], set, definition.inherited});
    }
}

}  // namespace

bool is_type_object(Instance object) {
    if (object.is_a("IfcTypeObject")) return true;
    return is_of_unknown_entity(object) && !Links(object).as_relating("IfcRelDefinesByType").empty();
}

Value sets_of_type(Instance type) {
    if (is_of_unknown_entity(type)) return value_or_null(type.values(), sets_of_type_position);
    return value_at(type, "HasPropertySets");
}

void change_sets_of_type(Instance type, const Input& sets) {
    if (is_of_unknown_entity(type)) return type.set(sets_of_type_position, sets, Check::syntax);
    type.set("HasPropertySets", sets, Check::syntax);
}

std::vector<Definition> definitions_of(Instance object, const PropertyOptions& options) {
    std::vector<Definition> definitions;
    if (is_type_object(object)) {
        append_sets(sets_of_type(object), false, definitions);
    } else if (object.is_a("IfcRoot") || is_of_unknown_entity(object)) {
        append_sets_of_occurrence(object, options.inherit, definitions);
    } else {
        append_sets_of_resource(object, definitions);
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

bool is_override(Instance definition) { return definition.type_name() == "IFCRELOVERRIDESPROPERTIES"; }

bool is_quantity_set(Instance definition) { return definition.type_name() == "IFCELEMENTQUANTITY"; }

std::string name_of_set(Instance definition) {
    if (is_override(definition)) {
        const auto set = instance_at(definition, "RelatingPropertyDefinition");
        return set ? text_at(*set, "Name") : std::string();
    }
    const auto name = definition.find("Name");
    // The predefined sets of materials and profiles in IFC2X3 have no name but their entity's.
    return name ? name->if_string().value_or(std::string()) : std::string(definition.declaration().name());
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

std::optional<Property> read_property(Instance instance) {
    const PropertyLayout* layout = layout_of(instance);
    return layout ? std::optional(read_as(*layout, instance, false)) : std::nullopt;
}

void append_properties(const Definition& definition, std::vector<Property>& properties) {
    const auto attribute = members_attribute(definition.instance);
    if (!attribute) return append_attributes(definition, properties);
    const std::vector<Instance> members = instances_in(definition.instance[*attribute]);
    for (const Instance member : members) detail::prefetch(member);
    if (properties.empty()) properties.reserve(members.size());
    for (const Instance member : members) {
        if (const PropertyLayout* layout = layout_of(member)) {
            properties.push_back(read_as(*layout, member, definition.inherited));
        }
    }
}

std::optional<Property> find_member(const Definition& definition, std::string_view name) {
    std::vector<Property> properties;
    append_properties(definition, properties);
    for (auto property = properties.rbegin(); property != properties.rend(); ++property) {
        if (property->name == name) return std::move(*property);
    }
    return std::nullopt;
}

const Attribute& number_attribute(const Entity& quantity) { return quantity.attributes()[quantity_number_position]; }

const Type* wrapper_type(const Schema& schema, const Value& value) {
    const Value first = value.is_list() && !value.as_list().empty() ? value.as_list()[0] : value;
    return first.is_typed() ? schema.find_type(first.as_typed().type_name) : nullptr;
}

const Type* type_of_values(const Property& property) {
    const Entity* entity = property.instance.find_declaration();
    if (!entity) return nullptr;
    if (property.kind == PropertyKind::quantity) return &number_attribute(*entity).type();
    if (property.kind == PropertyKind::attribute) return &entity->attribute(property.name).type();
    if (const Type* type = wrapper_type(entity->schema(), property.value)) return type;
    for (const std::string_view attribute : {"UpperBoundValue", "LowerBoundValue", "DefiningValues"}) {
        if (const Type* type = wrapper_type(entity->schema(), value_at(property.instance, attribute))) return type;
    }
    const auto choices = instance_at(property.instance, "EnumerationReference");
    return choices ? wrapper_type(entity->schema(), value_at(*choices, "EnumerationValues")) : nullptr;
}

}  // namespace ifcstep::ifc
