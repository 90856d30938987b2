#pragma once

#include <ifcstep/instance.hpp>

#include <vector>

#include "ifc/ownership/ownership.hpp"
#include "ifc/removal/removed_set.hpp"

namespace ifcstep::ifc {

struct RestatedPlacements {
    /// Those whose placement was written anew.
    std::vector<Instance> products;
    /// What the new placements no longer refer to, and may be unused now.
    std::vector<Instance> let_go;
};

/// Writes each placement that depends on a removed placement or grid relative to the nearest one that stays, so that
/// nothing moves. With `frees_vacant`, the same goes for those that hang on the placement of a removed product, where
/// the release allows no placement without one. Throws if a position cannot be kept.
RestatedPlacements restate_placements(const Ownership& ownership, const RemovedSet& removed, bool frees_vacant);

}  // namespace ifcstep::ifc
