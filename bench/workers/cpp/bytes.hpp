#pragma once

// The limits for any reader and writer: moving a file's bytes and nothing else. They share no code with the
// library, so that a slow path there cannot lower the bar.

#include <filesystem>
#include <string_view>

namespace ifcstep::bench {

/// Reads a file into fresh memory, which is never freed. Throws a `std::system_error`.
std::string_view read_bytes(const std::filesystem::path& path, unsigned threads);
/// Writes a new file and syncs it. Throws a `std::system_error`.
void write_bytes(const std::filesystem::path& path, std::string_view bytes);

}  // namespace ifcstep::bench
