#include "system.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <string>
#include <string_view>

namespace ifcstep::cli {
namespace {

std::string_view environment(const char* name) noexcept {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

}  // namespace

bool is_terminal(Channel channel) noexcept { return isatty(static_cast<int>(channel)) != 0; }

bool takes_colour(Channel channel) noexcept {
    return is_terminal(channel) && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

void survive_large_writes() noexcept { std::signal(SIGXFSZ, SIG_IGN); }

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
