#pragma once

// Of which relationships an instance may have only one, and which can take further members in place of a second.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// The list that may take more members: the many side of a relationship, or the items on a layer. Null for the rest.
const Attribute* joinable_list(const Ownership& ownership, Instance instance);

/// Whether WHERE rules allow an object on this side of only one, in the releases whose inverses do not say so.
bool is_limited_by_rule(const Entity& relationship, const Attribute& side);

/// Null if `end` may stand on this side of any number of such relationships. Else it may stand in only one of all
/// that descend from the entity returned: an element has one container, type and material, a type one list of its
/// occurrences, and before IFC4 an object one IfcRelDecomposes of any kind. Linear in the inverses of `end`.
const Entity* limited_to_one(Instance end, const Entity& relationship, const Attribute& side);

}  // namespace ifcstep::ifc
