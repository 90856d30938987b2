#pragma once

// Properties are paired by their names, wherever and however a model keeps them.

#include <vector>

#include "ifc/properties/definitions.hpp"
#include "ops/diff/compare/findings.hpp"

namespace ifcstep::ops::diffing {

/// The sets of an object, a material or a profile. What attaches them is taken out of `attachments`.
std::vector<ifc::Definition> take_sets(const Graph& graph, Instance owner, std::vector<Instance>& attachments);

/// Whether a list of sets or properties has a member that is neither, and so has no name to be paired by.
bool has_strays(const Slot& list);

void compare_sets(Sides& sides, const std::vector<ifc::Definition>& before, const std::vector<ifc::Definition>& after,
                  std::vector<Finding>& findings);
/// Of a complex property, or a set on its own. Other instances have none.
void compare_members(Sides& sides, const Pair& pair, std::vector<Finding>& findings);

}  // namespace ifcstep::ops::diffing
