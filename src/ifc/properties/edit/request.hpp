#pragma once

#include <ifcstep/properties.hpp>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ifc/properties/definitions.hpp"

namespace ifcstep::ifc {

/// All that a batch asks of one property of one object.
struct PropertyRequest {
    /// In order, and at least one. There are several where they set different parts.
    std::vector<const PropertyEdit*> edits;
    /// The kind of set that the caller insists on.
    std::optional<SetKind> set_kind{};

    /// All the edits have its object and its names.
    const PropertyEdit& last() const { return *edits.back(); }
    /// Throws an `Error` that names the property and the object.
    [[noreturn]] void fail(std::string_view cause) const;
};

/// One request for each property, without the edits that later ones undo.
std::vector<PropertyRequest> requests_in(std::span<const PropertyEdit> edits);

}  // namespace ifcstep::ifc
