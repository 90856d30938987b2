#pragma once

#include "base/os/file.hpp"

namespace ifcstep::os {

inline int descriptor_of(const File& file) noexcept { return static_cast<int>(file.handle()); }

}  // namespace ifcstep::os
