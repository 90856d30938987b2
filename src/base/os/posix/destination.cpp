#include "base/os/posix/destination.hpp"

#include <ifcstep/file_path.hpp>

#include <unistd.h>

#include <charconv>
#include <string>
#include <system_error>

namespace ifcstep::os {
namespace {

namespace fs = std::filesystem;

std::optional<int> number_in_name(const fs::path& file) {
    const std::string name = path_to_utf8(file.filename());
    int number = -1;
    std::from_chars(name.data(), name.data() + name.size(), number);
    return number >= 0 && name == std::to_string(number) ? std::optional(number) : std::nullopt;
}

/// As it is, if it does not exist: as in a shell, the names of descriptors work without /dev and /proc.
fs::path resolved_folder(const fs::path& folder) {
    std::error_code is_missing;
    const fs::path resolved = fs::canonical(folder, is_missing);
    return is_missing ? folder : resolved;
}

std::optional<int> own_descriptor(const fs::path& file) {
    if (file == "/dev/stdout") return STDOUT_FILENO;
    if (file == "/dev/stderr") return STDERR_FILENO;
    const std::optional<int> number = number_in_name(file);
    if (!number) return std::nullopt;
    const fs::path folder = resolved_folder(folder_of(file));
    for (const char* own : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
        if (folder == resolved_folder(own)) return number;
    }
    return std::nullopt;
}

bool names_descriptor_in_proc(const fs::path& file) {
    if (!number_in_name(file)) return false;
    const fs::path folder = resolved_folder(folder_of(file));
    return folder.filename() == "fd" && path_to_utf8(folder).starts_with("/proc/");
}

}  // namespace

Destination find_destination(const fs::path& path) {
    constexpr int most_links = 40;
    Destination found;
    found.file = path;
    for (int links = 0; links < most_links; ++links) {
        if (!found.is_open_file) {
            found.descriptor = own_descriptor(found.file);
            found.is_open_file = found.descriptor || names_descriptor_in_proc(found.file);
        }
        std::error_code is_no_link;
        const fs::path next = fs::read_symlink(found.file, is_no_link);
        if (is_no_link) break;
        found.file = found.file.parent_path() / next;
    }
    return found;
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

}  // namespace ifcstep::os
