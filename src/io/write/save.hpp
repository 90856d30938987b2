#pragma once

// Where a text goes: into a file that is replaced in one step, and into an archive if its name says so.

#include <filesystem>
#include <string>

#include "base/output.hpp"

namespace ifcstep::io {

/// The old file stays as it is unless all goes well.
void write_to_file(const std::filesystem::path& path, const Writing& write);

bool names_archive(const std::filesystem::path& path);

/// What a model is called in a new archive at this path, which is empty for a stream.
std::string member_name_for(const std::filesystem::path& path);

}  // namespace ifcstep::io
