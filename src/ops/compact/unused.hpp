#pragma once

#include <cstddef>

#include "ops/compact/referrers.hpp"

namespace ifcstep::compacting {

/// Marks all as unused that no root leads to, and tells how many those are. What stays keeps what it refers to, its
/// descriptions, and an owner if the schema requires one.
std::size_t drop_unused(Graph& graph, const Referrers& referrers);

}  // namespace ifcstep::compacting
