#pragma once

// What each entity of a property holds, and where.

#include <ifcstep/properties.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string_view>

namespace ifcstep::ifc {

/// Null past the end of a short record.
inline Value value_at(const List& values, std::size_t position) {
    return position < values.size() ? values[position] : Value();
}

/// Where an entity of properties or quantities has its name and its value. These places are the same in every release,
/// which spares the search for an attribute.
struct PropertyLayout {
    static constexpr std::size_t name_position = 0;

    std::string_view keyword;
    PropertyKind kind;
    std::size_t value_position;
};

/// Null for an entity that is no property or quantity.
const PropertyLayout* find_property_layout(std::string_view keyword);

std::optional<Property> read_property(Instance instance);

/// False where it certainly has no unit of its own. It is far quicker than `values_of`.
bool may_name_unit(Instance property);

/// The attribute that holds a quantity's number.
const Attribute& number_attribute(const Entity& quantity);

/// The type that wraps a value, or the first member of a list; else null.
const Type* wrapper_type(const Schema& schema, const Value& value);
/// The type that a new value of the property gets, where it has one. Of a table, that of the defining values.
const Type* type_of_values(const Property& property);

}  // namespace ifcstep::ifc
