#pragma once

#include <filesystem>
#include <vector>

namespace ifcstep::os {

/// The regular files of a folder, in no order. Throws an `Error` if it cannot be read.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

}  // namespace ifcstep::os
