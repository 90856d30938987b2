#include "system.hpp"

#include <optional>

#include "windows/api.hpp"

namespace ifcstep::cli {
namespace {

/// Nothing for a file, a pipe or NUL; `_isatty` takes the last for a terminal.
std::optional<DWORD> console_mode(Channel channel) noexcept {
    const HANDLE handle = GetStdHandle(channel == Channel::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != 0 ? std::optional(mode) : std::nullopt;
}

}  // namespace

bool is_terminal(Channel channel) noexcept { return console_mode(channel).has_value(); }

bool takes_escape_sequences(Channel channel) noexcept {
    return (console_mode(channel).value_or(0) & ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

// Windows has no path for a process's own output, and a file that the shell holds open cannot be replaced.
bool names_standard_output(const std::string& path) { return path == "-"; }

bool maps_by_default() noexcept { return false; }

// No program can change a file that is mapped.
void exit_when_input_changes() noexcept {}

std::uint64_t peak_memory_bytes() {
    PROCESS_MEMORY_COUNTERS counters{};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters.PeakWorkingSetSize;
}

// Windows cannot forget it.
void reset_peak_memory() {}

}  // namespace ifcstep::cli
