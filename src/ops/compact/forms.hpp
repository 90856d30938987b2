#pragma once

#include <vector>

#include "ops/compact/graph.hpp"

namespace ifcstep::compacting {

/// For each instance that is kept and not pinned, a slot that names its form. Two have the same form if they are of one
/// entity and have equal values, wherever their edges lead. It counts a step for each slot.
std::vector<ShortSlot> find_forms(const Graph& graph, ifc::StepCounter& steps);

}  // namespace ifcstep::compacting
