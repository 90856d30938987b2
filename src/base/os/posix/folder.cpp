#include "base/os/folder.hpp"

#include <ifcstep/file_path.hpp>

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

#include "base/os/file.hpp"

namespace ifcstep::os {

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; entry != end; entry.increment(failure)) {
        std::error_code ignored;
        if (entry->is_regular_file(ignored)) files.push_back(entry->path());
    }
    errno = failure.value();
    if (failure) fail_to("read", path_to_utf8(folder));
    return files;
}

bool is_folder(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored);
}

bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
    std::error_code is_missing;
    return std::filesystem::equivalent(one, other, is_missing);
}

std::optional<std::filesystem::path> path_in_environment(std::string_view variable) {
    const char* value = std::getenv(std::string(variable).c_str());
    return value != nullptr && *value != '\0' ? std::optional(path_from_utf8(value)) : std::nullopt;
}

std::optional<std::filesystem::path> user_data_folder() {
#ifdef __APPLE__
    constexpr std::string_view below_home = "Library/Application Support";
#else
    // The XDG specification says to ignore a relative path.
    if (auto chosen = path_in_environment("XDG_DATA_HOME"); chosen && chosen->is_absolute()) return chosen;
    constexpr std::string_view below_home = ".local/share";
#endif
    const std::optional<std::filesystem::path> home = path_in_environment("HOME");
    return home ? std::optional(*home / below_home) : std::nullopt;
}

}  // namespace ifcstep::os
