#pragma once

#include <ifcstep/instance.hpp>

#include <span>
#include <vector>

#include "ifc/marks.hpp"

namespace ifcstep::ifc {

/// Before IFC4, a placement must place a product. So that those of removed products can go, the placements that
/// are relative to them are restated relative to the nearest that stays; nothing moves. Gives what these no longer use.
std::vector<Instance> rebase_placements(std::span<const Instance> removed, const Marks<bool>& gone);

}  // namespace ifcstep::ifc
