#pragma once

#include <ifcstep/remove.hpp>

#include <vector>

#include "ifc/ownership/ownership.hpp"
#include "ifc/removal/removed_set.hpp"

namespace ifcstep::ifc {

/// Gives the children of removed instances to the nearest parent that stays, each by the relationship that suits it.
/// A relationship that gets them in the place of their old parent is taken back from `removed`. With `leaves_parts`,
/// the parts of removed objects stay behind, and are no parents either. Throws if an element would have no place left.
std::vector<Reparented> move_children_up(const Ownership& ownership, RemovedSet& removed, bool leaves_parts);

}  // namespace ifcstep::ifc
