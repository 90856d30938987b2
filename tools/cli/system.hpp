#pragma once

// The command's calls to the operating system.

#include <cstdint>

namespace ifcstep::cli {

enum class Channel { output = 1, errors = 2 };

bool is_terminal(Channel channel) noexcept;
/// A terminal that does not ask to be spared colour and cursor moves.
bool takes_colour(Channel channel) noexcept;

/// Makes a write past the limit on file size fail, where it would kill the process.
void survive_large_writes() noexcept;

/// The most memory that the process has held; where the system can forget it, since the last reset.
std::uint64_t peak_memory_bytes();
void reset_peak_memory();

}  // namespace ifcstep::cli
