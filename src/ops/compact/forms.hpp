#pragma once

#include "ops/compact/graph.hpp"

namespace ifcstep::compacting {

using Forms = FlatArray<std::uint32_t>;

/// For each instance that is kept and not pinned, a slot that names its form. Two have the same form if they are of one
/// entity and have equal values, wherever their edges lead. It counts a step for each slot.
Forms find_forms(const Graph& graph, ifc::StepCounter& steps);

}  // namespace ifcstep::compacting
