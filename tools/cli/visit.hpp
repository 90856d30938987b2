#pragma once

#include <ifcstep/model.hpp>

#include <cstdint>

namespace ifcstep::cli {

struct Visited {
    /// All but lists and wrappers.
    std::uint64_t values = 0;
    /// Depends on every decoded value, and not on the number of threads.
    std::uint64_t checksum = 0;
};

/// Converts every number, unescapes every string and resolves every reference. 0 threads means all cores.
Visited visit_every_value(const Model& model, unsigned threads);

}  // namespace ifcstep::cli
