#pragma once

// What each entity of a property holds, and where.

#include <ifcstep/properties.hpp>
#include <ifcstep/schema.hpp>

#include <optional>

namespace ifcstep::ifc {

/// Null past the end of a short record.
inline Value value_at(const List& values, std::size_t position) {
    return position < values.size() ? values[position] : Value();
}

/// Fills in name, kind, value and instance. False for an instance that is no property or quantity.
bool read_property(Instance instance, Property& property);
std::optional<Property> read_property(Instance instance);

/// The attribute that holds a quantity's number.
const Attribute& number_attribute(const Entity& quantity);

/// The type that wraps a value, or the first member of a list; else null.
const Type* wrapper_type(const Schema& schema, const Value& value);
/// The type that a new value of the property gets, where it has one. Of a table, that of the defining values.
const Type* type_of_values(const Property& property);

}  // namespace ifcstep::ifc
