#pragma once

#include <cstdint>
#include <span>

namespace ifcstep::os {

/// Fills at most 256 bytes from the system's generator. No state is kept in the process, so threads
/// and forked children never get the same bytes. Throws an `Error` if the system has none to give.
void fill_random(std::span<std::uint8_t> bytes);
std::uint64_t random_word();

}  // namespace ifcstep::os
