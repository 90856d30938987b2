#pragma once

// What one property becomes: its entity and the types of its values.

#include <ifcstep/properties.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

struct PropertyChange {
    std::string name;
    /// The attributes to set, with their wrappers on. None means that the property goes.
    std::vector<NamedInput> values{};
    /// For a set that lacks the property: one to copy, or else the entity to create.
    std::optional<Instance> prototype{};
    std::string_view entity{};
};

enum class SetKind { properties, quantities };

/// `current` is what the object has or inherits under that name. Nothing if it has the value already.
/// Throws if the value cannot be stored in such a property.
std::optional<PropertyChange> plan_change(const PropertyEdit& edit, const std::optional<Property>& current,
                                          SetKind kind);

/// Appends a text that is the same for changes that do the same.
void append_signature(std::string& out, const PropertyChange& change);

}  // namespace ifcstep::ifc
