#include "system.hpp"

#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <system_error>

namespace ifcstep::cli {

bool is_terminal(Channel channel) noexcept { return isatty(static_cast<int>(channel)) != 0; }

bool takes_escape_sequences(Channel channel) noexcept { return is_terminal(channel); }

FileKind file_kind(const std::string& path) {
    std::error_code missing;
    const std::filesystem::file_status status = std::filesystem::status(path, missing);
    return is_regular_file(status) ? FileKind::regular : is_directory(status) ? FileKind::folder : FileKind::other;
}

bool names_standard_output(const std::string& path) {
    if (path == "-" || path == "/dev/stdout" || path == "/dev/fd/1" || path == "/proc/self/fd/1") return true;
    struct stat named {};
    struct stat output {};
    if (stat(path.c_str(), &named) != 0 || fstat(STDOUT_FILENO, &output) != 0) return false;
    // Nothing mixes in /dev/null.
    if (S_ISCHR(output.st_mode) && isatty(STDOUT_FILENO) == 0) return false;
    return named.st_dev == output.st_dev && named.st_ino == output.st_ino;
}

std::vector<std::string> expand_wildcards(const std::string& word) { return {word}; }

std::uint64_t peak_memory_bytes() {
    std::ifstream status("/proc/self/status");
    std::uint64_t kibibytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:" && status >> kibibytes) return kibibytes * 1024;
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return static_cast<std::uint64_t>(usage.ru_maxrss);
#else
    return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
#endif
}

void reset_peak_memory() { std::ofstream("/proc/self/clear_refs") << '5'; }

}  // namespace ifcstep::cli
