#pragma once

#include <cstdint>
#include <functional>

namespace ifcstep {

/// Told how much of a long job is done; `total` is 0 where it is not known. Return false to cancel,
/// and the job throws an `Error` of kind `cancelled`. It is only called on the thread that began the job.
using Progress = std::function<bool(std::uint64_t done, std::uint64_t total)>;

}  // namespace ifcstep
