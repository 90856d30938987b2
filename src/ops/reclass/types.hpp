#pragma once

// What becomes of a type whose entity changes.

#include <ifcstep/reclass.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string>
#include <vector>

#include "ifc/object_warnings.hpp"

namespace ifcstep::reclassing {

/// Where a copy of a type for another entity stands.
struct TypeCopy {
    /// It follows from the original's, so that a loop over the occurrences finds the first copy again.
    std::string global_id;
    /// Nothing unless it has been made, and is still like the original.
    std::optional<Instance> existing;
};

TypeCopy find_type_copy(Instance type, const Entity& entity);
/// Still of the same entity. It has property sets of its own and no occurrences, and shares the rest.
Instance copy_type(Instance type, const std::string& global_id);

/// Takes away the linings and panels of doors and windows, if the type is no longer one that can have them.
void drop_unfitting_sets(Reclassed& type, ifc::ObjectWarnings& warnings);

}  // namespace ifcstep::reclassing
