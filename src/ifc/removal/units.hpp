#pragma once

#include "ifc/removal/removed_set.hpp"

namespace ifcstep::ifc {

/// Without the project's unit of length or angle, every coordinate would be read in metres or radians. Throws if
/// that is what removing `instance` would do.
void require_same_scale(Instance instance, const RemovedSet& removed);

}  // namespace ifcstep::ifc
