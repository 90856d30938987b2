#pragma once

#include <cstdint>

namespace ifcstep {

/// An instance's name in its file: the 12 of `#12`.
using Id = std::uint64_t;

}  // namespace ifcstep
