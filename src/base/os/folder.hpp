#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep::os {

/// The regular files of a folder, in no order. Throws an `Error` if it cannot be read.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

/// False also for what does not exist or cannot be reached.
bool is_folder(const std::filesystem::path& path);

/// Whether both lead to one file, by whatever names and links. False if either is missing.
bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);

/// Nothing for a variable that is unset or empty.
std::optional<std::filesystem::path> path_in_environment(std::string_view variable);

/// Where programs keep the user's data; nothing for a process without a home.
std::optional<std::filesystem::path> user_data_folder();

}  // namespace ifcstep::os
