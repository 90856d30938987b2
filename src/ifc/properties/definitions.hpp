#pragma once

// Where a model keeps its properties.

#include <ifcstep/properties.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// A set that an object has. An IfcRelOverridesProperties counts as one too, and follows the set that it overrides.
struct Definition {
    Instance instance;
    bool inherited = false;
};

/// The type's first, then the object's own in file order.
std::vector<Definition> definitions_of(Instance object, const PropertyOptions& options = {});
std::vector<Definition> definitions_named(Instance object, std::string_view set, const PropertyOptions& options = {});

/// Also one whose entity the release lacks, if a relationship makes it the type of something.
bool is_type_object(Instance object);
Value sets_of_type(Instance type);
void change_sets_of_type(Instance type, const Input& sets);

bool is_override(Instance definition);
bool is_quantity_set(Instance definition);
std::string name_of_set(Instance definition);

/// The attribute that lists the members of a set or a complex property. A predefined set has none.
std::optional<std::string_view> members_attribute(Instance definition);

/// Nothing for an instance that is no property or quantity.
std::optional<Property> read_property(Instance instance);
void append_properties(const Definition& definition, std::vector<Property>& properties);
/// The last of that name.
std::optional<Property> find_member(const Definition& definition, std::string_view name);

/// The attribute that holds a quantity's number.
const Attribute& number_attribute(const Entity& quantity);

/// The type that wraps a value, or the first member of a list; else null.
const Type* wrapper_type(const Schema& schema, const Value& value);
/// The type of a property's values, where it has one.
const Type* type_of_values(const Property& property);

}  // namespace ifcstep::ifc
