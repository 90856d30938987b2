#pragma once

#include <ifcstep/detail/export.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace ifcstep {

/// A path as text, for messages and reports. On Windows `path.string()` loses what the code page lacks; this does not.
/// Elsewhere the bytes are kept as they are, UTF-8 or not. It throws nothing but `std::bad_alloc`.
IFCSTEP_API std::string path_to_utf8(const std::filesystem::path& path);

/// The path that `path_to_utf8` gives this text for. It throws nothing but `std::bad_alloc`.
IFCSTEP_API std::filesystem::path path_from_utf8(std::string_view text);

}  // namespace ifcstep
