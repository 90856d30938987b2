#pragma once

// Where a model keeps its properties.

#include <ifcstep/properties.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/properties/values.hpp"

namespace ifcstep::ifc {

/// A set that an object has. An IfcRelOverridesProperties counts as one too, and follows the set that it overrides.
struct Definition {
    Instance instance;
    PropertySource source = PropertySource::object;
    Instance owner{};
    /// The id of the relationship that gives an occurrence the set.
    Id relationship = 0;
};

/// In the order that `properties_of` describes.
std::vector<Definition> definitions_of(Instance object, const PropertyOptions& options = {});
std::vector<Definition> definitions_named(Instance object, std::string_view set, const PropertyOptions& options = {});
/// Every set and override in the model, those of materials and profiles too, whether or not anything has them.
std::vector<Instance> all_definitions(const Model& model);

/// Also one whose entity the release lacks, if a relationship makes it the type of something.
bool is_type_object(Instance object);
Value sets_of_type(Instance type);
void change_sets_of_type(Instance type, const Input& sets);

/// Whether it is a set of a material or a profile, and which one that is.
bool is_set_of_resource(Instance definition);
std::optional<Instance> resource_of(Instance set);

bool is_override(Instance definition);
bool is_quantity_set(Instance definition);

enum class SetKind { properties, quantities };

inline SetKind kind_of_set(Instance set) { return is_quantity_set(set) ? SetKind::quantities : SetKind::properties; }

/// For an override, the set that it overrides; else itself.
Instance set_of(Instance definition);
std::string name_of_set(Instance definition);

/// The attribute that lists the members of a set or a complex property. A predefined set has none.
std::optional<std::string_view> members_attribute(Instance definition);
/// Its value.
std::optional<Value> members_in(Instance definition);
inline bool is_predefined(Instance set) { return !members_attribute(set); }

}  // namespace ifcstep::ifc
