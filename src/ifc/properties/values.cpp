#include "ifc/properties/values.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>
#include <array>
#include <limits>

#include "base/compiler.hpp"
#include "ifc/attributes.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::size_t quantity_number_position = 3;
constexpr std::size_t no_position = std::numeric_limits<std::size_t>::max();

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

const PropertyLayout* find_property_layout(std::string_view keyword) {
    const auto found = std::ranges::find(property_layouts, keyword, &PropertyLayout::keyword);
    return found != property_layouts.end() ? &*found : nullptr;
}

std::optional<Property> read_property(Instance instance) {
    const PropertyLayout* layout = find_property_layout(instance.type_name());
    if (layout == nullptr) return std::nullopt;
    const List values = instance.values();
    return Property{value_at(values, PropertyLayout::name_position).if_string().value_or(std::string()), layout->kind,
                    value_at(values, layout->value_position), instance};
}

IFCSTEP_FLATTEN bool may_name_unit(Instance property) {
    const List values = detail::Access::values(*detail::Access::store(property), detail::record_of(property));
    return std::any_of(values.begin(), values.end(),
                       [](const Value& value) { return value.unwrapped().is_instance(); });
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
