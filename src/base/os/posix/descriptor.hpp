#pragma once

#include <sys/stat.h>

#include <filesystem>

#include "base/os/file.hpp"

namespace ifcstep::os {

inline int descriptor_of(const File& file) noexcept { return static_cast<int>(file.handle()); }

inline constexpr mode_t usual_mode = 0666;

/// Opens a file for writing that must not be there yet. Gives -1 on failure.
int create_new(const std::filesystem::path& path, bool is_private);

bool sync_to_disk(const File& file) noexcept;

}  // namespace ifcstep::os
