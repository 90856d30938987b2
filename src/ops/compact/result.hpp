#pragma once

#include <cstdint>

#include "ops/compact/graph.hpp"

namespace ifcstep::compacting {

/// The kept instances of the graph's model, with references that follow its edges.
Model write_result(const Model& model, const Graph& graph, const Progress& progress);

/// How many bytes `Model::write` gives.
std::uint64_t saved_size(const Model& model, const WriteOptions& options);

}  // namespace ifcstep::compacting
