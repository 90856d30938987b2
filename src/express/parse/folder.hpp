#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace ifcstep::express {

/// The `.exp` file in a folder that declares this schema. Addenda keep their schema's name, so of several it is
/// the one whose file name has the highest ADD number, then the highest TC number.
std::optional<std::filesystem::path> look_for_schema_file(const std::filesystem::path& folder,
                                                          std::string_view schema_name);
/// The same, but it throws an `Error` if there is none.
std::filesystem::path find_schema_file(const std::filesystem::path& folder, std::string_view schema_name);

}  // namespace ifcstep::express
