#pragma once

#include <cstddef>

#include "ops/compact/classes.hpp"

namespace ifcstep::compacting {

/// Of each class, keeps the shareable member with the lowest id and redirects the edges to the others. Those are
/// marked as united, with all that depends on them. Tells how many they are.
std::size_t unite_equal(Graph& graph, const Referrers& referrers, const Classes& classes);

}  // namespace ifcstep::compacting
