#pragma once

// Integers and reals. Nothing here depends on the locale.

#include <cstdint>
#include <optional>
#include <string>

#include "part21/tokens/faults.hpp"

namespace ifcstep::text {

struct NumberToken {
    /// Null if no number stands there.
    const char* end = nullptr;
    bool is_real = false;
};

/// Takes every spelling that is tolerated.
NumberToken scan_number(const char* at, Warnings& warnings);

/// Converts an integer that was scanned; false beyond 64 bits.
bool convert_integer(const char* at, std::int64_t& value);
/// The same. It is inline because GCC returns an optional through memory, and the stall costs more than the conversion.
inline std::optional<std::int64_t> integer_value(const char* at) {
    std::int64_t value = 0;
    return convert_integer(at, value) ? std::optional(value) : std::nullopt;
}
/// The value of a number that was scanned, correctly rounded.
double real_value(const char* at);

}  // namespace ifcstep::text
