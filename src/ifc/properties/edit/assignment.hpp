#pragma once

// What the attributes of one property become: its entity, and its values with their types.

#include <ifcstep/properties.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <vector>

#include "ifc/properties/edit/request.hpp"

namespace ifcstep::ifc {

struct Assignment {
    const Entity* entity = nullptr;
    /// With their wrappers on.
    std::vector<NamedInput> values{};
};

// Each throws if the schema or the property's choices forbid what is asked.

/// Nothing if the property has these values already.
std::optional<Assignment> assignment_to(const Property& property, const PropertyRequest& request);
/// For a new property that is like `pattern`, but has none of its values.
Assignment assignment_like(const Property& pattern, const PropertyRequest& request);
/// For a new property after the standard's template, else after `type` or the value.
Assignment new_assignment(const PropertyRequest& request, SetKind kind, const Type* type = nullptr);

/// Whether they would give a property the same values.
bool mean_the_same(const std::vector<NamedInput>& left, const std::vector<NamedInput>& right);

}  // namespace ifcstep::ifc
