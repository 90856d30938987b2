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

/// The value of an integer that was scanned; nothing beyond 64 bits.
std::optional<std::int64_t> integer_value(const char* at);
/// The value of a number that was scanned, correctly rounded.
double real_value(const char* at);

}  // namespace ifcstep::text
