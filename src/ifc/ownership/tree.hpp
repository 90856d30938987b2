#pragma once

// Steps up and down by the roles of the ownership table. Each is linear in the references to the instance and in
// what it returns.

#include <optional>
#include <vector>

#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// Its parents and wholes, in file order.
std::vector<Neighbour> all_parents(const Ownership& ownership, Instance instance);
/// Its children, and those of its parts that are objects, in file order.
std::vector<Neighbour> all_children(const Ownership& ownership, Instance instance);

/// The lowest decides which of several parents counts. Links outside the tree of products come last.
unsigned tree_rank(const Ownership& ownership, const Neighbour& parent);
std::optional<Neighbour> first_parent(const Ownership& ownership, Instance instance);

}  // namespace ifcstep::ifc
