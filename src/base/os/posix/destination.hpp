#pragma once

#include <filesystem>
#include <optional>

namespace ifcstep::os {

/// Where a path leads when it is written to.
struct Destination {
    /// Behind all symbolic links. It need not exist.
    std::filesystem::path file;
    /// Whether the way leads through a name for an open file of any process, such as /proc/1/fd/1.
    bool is_open_file = false;
    /// If that process is this one, as with /dev/stdout and /dev/fd/3.
    std::optional<int> descriptor;
};

Destination find_destination(const std::filesystem::path& path);

std::filesystem::path folder_of(const std::filesystem::path& file);

}  // namespace ifcstep::os
