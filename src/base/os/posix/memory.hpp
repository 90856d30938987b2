#pragma once

#include <cstddef>

namespace ifcstep::os {

std::size_t page_bytes() noexcept;

/// Whole pages of zeros that begin where a huge page can, or null.
char* map_aligned(std::size_t bytes, int protection) noexcept;

}  // namespace ifcstep::os
