#pragma once

// Most numbers stand in a file just as they would be printed anew. To see that is far cheaper than to convert them and
// print them. Each function takes a token in padded text, and gives 0 where it is not sure.

#include <cstddef>
#include <cstring>

#include "base/compiler.hpp"
#include "part21/scan/scan.hpp"

namespace ifcstep::part21 {

/// The number of digits at `at`, if they are an integer's or an id's all, and have no zero to spare.
IFCSTEP_ALWAYS_INLINE inline std::size_t shortest_digits_length(const char* at) noexcept {
    const std::size_t count = text::leading_digits(at);
    return count < text::vector_bytes && at[count] >= ' ' && (*at != '0' || count == 1) ? count : 0;
}

IFCSTEP_ALWAYS_INLINE inline std::size_t shortest_integer_length(const char* at) noexcept {
    if (*at != '-') return shortest_digits_length(at);
    const std::size_t count = at[1] != '0' ? shortest_digits_length(at + 1) : 0;
    return count != 0 ? count + 1 : 0;
}

/// Whether no fewer digits give the same double, and no others of this length are nearer to it. There are 16 to 19
/// around a point, of which the last is no zero, and they are at least 0.001.
bool are_shortest_digits(const char* digits, std::size_t whole, std::size_t decimals) noexcept;

/// How much of a real's text is its shortest exact form, if that has no exponent: `12.` of `12.00`.
IFCSTEP_ALWAYS_INLINE inline std::size_t shortest_real_length(const char* at) noexcept {
    // Any two decimals of so many digits are two doubles.
    constexpr std::size_t distinct_digits = 15;
    constexpr std::size_t most_digits = 19;
    const text::NumberStops stops(at);
    const char* digits = at + stops.sign;
    const std::size_t whole = stops.first - stops.sign;
    const char after = at[stops.second];
    if (at[stops.first] != '.' || (after != ',' && after != ')' && after != ' ')) return 0;
    if (whole == 0 || (*digits == '0' && whole > 1)) return 0;

    std::size_t length = stops.second;
    while (at[length - 1] == '0') --length;
    const std::size_t decimals = length - stops.first - 1;
    // With so many zeros, an exponent may be shorter.
    if (decimals == 0) {
        const bool is_round = whole > 5 && std::memcmp(at + stops.first - 5, "00000", 5) == 0;
        return whole <= distinct_digits && !is_round ? length : 0;
    }
    if (std::memcmp(digits, "0.000", 5) == 0) return 0;
    if (whole + decimals <= distinct_digits) return length;
    return whole + decimals <= most_digits && are_shortest_digits(digits, whole, decimals) ? length : 0;
}

}  // namespace ifcstep::part21
