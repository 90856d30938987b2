#include "ifc/properties/values.hpp"

#include <ifcstep/model.hpp>

#include <array>
#include <limits>

#include "ifc/attributes.hpp"

namespace ifcstep::ifc {
namespace {

// Every release has these attributes in the same places. Going by position spares the search for a name,
// which would otherwise take most of the time.
constexpr std::size_t property_name_position = 0;
constexpr std::size_t quantity_number_position = 3;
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

const PropertyLayout* layout_of(Instance instance) {
    const std::string_view keyword = instance.type_name();
    for (const PropertyLayout& layout : property_layouts) {
        if (layout.keyword == keyword) return &layout;
    }
    return nullptr;
}

const Type* wrapper_type_in(Instance holder, const Value& value) {
    const Schema* schema = holder.model().find_schema();
    return schema ? wrapper_type(*schema, value) : nullptr;
}

PropertyValue part_of(Instance property, PropertyPart part, std::string_view unit_attribute) {
    const Value value = value_at(property, to_string(part));
    return {part, value, wrapper_type_in(property, value), instance_at(property, unit_attribute)};
}

std::vector<PropertyValue> bounds_of(Instance property) {
    std::vector<PropertyValue> values;
    const Type* common = nullptr;
    for (const PropertyPart part : {PropertyPart::lower_bound, PropertyPart::upper_bound, PropertyPart::set_point}) {
        if (!property.find(to_string(part))) continue;
        values.push_back(part_of(property, part, "Unit"));
        if (values.back().type) common = values.back().type;
    }
    for (PropertyValue& value : values) {
        if (!value.type) value.type = common;
    }
    return values;
}

/// The type that the schema gives to a quantity's number or to an attribute of a predefined set.
const Type* declared_type(const Property& property) {
    const Entity* entity = property.instance.find_declaration();
    if (entity && property.kind == PropertyKind::quantity) return &number_attribute(*entity).type();
    const Attribute* attribute =
        entity && property.kind == PropertyKind::attribute ? entity->find_attribute(property.name) : nullptr;
    return attribute ? &attribute->type() : nullptr;
}

PropertyValue only_value_of(const Property& property) {
    const Instance instance = property.instance;
    const Type* type = wrapper_type_in(instance, property.value);
    if (!type) type = declared_type(property);
    if (property.kind != PropertyKind::enumerated) {
        return {PropertyPart::value, property.value, type, instance_at(instance, "Unit")};
    }
    const auto choices = instance_at(instance, "EnumerationReference");
    if (choices && !type) type = wrapper_type_in(instance, value_at(*choices, "EnumerationValues"));
    return {PropertyPart::value, property.value, type, choices ? instance_at(*choices, "Unit") : std::nullopt};
}

}  // namespace

bool read_property(Instance instance, Property& property) {
    const PropertyLayout* layout = layout_of(instance);
    if (!layout) return false;
    const List values = instance.values();
    const Value name = value_at(values, property_name_position);
    std::string decoded;
    property.name = name.unwrapped().is_string() ? name.as_string(decoded) : std::string_view();
    property.kind = layout->kind;
    property.value = value_at(values, layout->value_position);
    property.instance = instance;
    return true;
}

std::optional<Property> read_property(Instance instance) {
    Property property;
    return read_property(instance, property) ? std::optional(std::move(property)) : std::nullopt;
}

const Attribute& number_attribute(const Entity& quantity) { return quantity.attributes()[quantity_number_position]; }

const Type* wrapper_type(const Schema& schema, const Value& value) {
    const Value first = value.is_list() && !value.as_list().empty() ? value.as_list()[0] : value;
    return first.is_typed() ? schema.find_type(first.as_typed().type_name) : nullptr;
}

const Type* type_of_values(const Property& property) {
    if (const Type* declared = declared_type(property)) return declared;
    if (const Type* type = wrapper_type_in(property.instance, property.value)) return type;
    const std::vector<PropertyValue> values = values_of(property);
    return values.empty() ? nullptr : values.front().type;
}

}  // namespace ifcstep::ifc

namespace ifcstep {

std::string_view to_string(PropertyKind kind) noexcept {
    constexpr std::array<std::string_view, 9> names = {"single",    "enumerated", "list",     "bounded",  "table",
                                                       "reference", "complex",    "quantity", "attribute"};
    return names[static_cast<std::size_t>(kind)];
}

std::string_view to_string(PropertyPart part) noexcept {
    constexpr std::array<std::string_view, 6> names = {
        "", "LowerBoundValue", "UpperBoundValue", "SetPointValue", "DefiningValues", "DefinedValues"};
    return names[static_cast<std::size_t>(part)];
}

std::vector<PropertyValue> values_of(const Property& property) {
    switch (property.kind) {
        case PropertyKind::complex: return {};
        case PropertyKind::bounded: return ifc::bounds_of(property.instance);
        case PropertyKind::table:
            return {ifc::part_of(property.instance, PropertyPart::defining_values, "DefiningUnit"),
                    ifc::part_of(property.instance, PropertyPart::defined_values, "DefinedUnit")};
        default: return {ifc::only_value_of(property)};
    }
}

}  // namespace ifcstep
