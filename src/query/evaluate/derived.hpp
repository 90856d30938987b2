#pragma once

// The attributes that a record does not hold: inverses, and the derived ones that need no geometry.

#include <ifcstep/path.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep::query {

/// `Instance::find`; but for a subcontext's `*`, the value of the context above.
std::optional<Value> find_value(Instance owner, std::string_view attribute);
/// Null if the entity lacks it.
const Inverse* find_inverse(Instance owner, std::string_view name);

/// The value of an inverse or a derived attribute. Nothing if the entity has none of that name.
std::optional<PathValue> computed_attribute(Instance owner, std::string_view name);
/// The names of the derived ones that it knows.
std::vector<std::string_view> derived_attributes(Instance owner);

}  // namespace ifcstep::query
