#pragma once

// When two values mean the same, however they are spelled. A reference counts as its id, NaN equals NaN, and zero
// has no sign. EXPRESS and spreadsheets have rules of their own, on purpose.

#include <cstdint>

#include "store/values/tokens.hpp"

namespace ifcstep::detail {

struct Equality {
    /// The value is a set or a bag: the order of its own members does not count.
    bool unordered = false;
    /// `12` is `12.`
    bool integer_equals_real = false;
};

/// Linear in the values.
template <ValueOrInput Left, ValueOrInput Right>
bool equal(const Left& left, const Right& right, Equality rule = {});

/// The same for values that are `equal` under the same rule.
template <ValueOrInput Any>
std::uint64_t hash(const Any& value, Equality rule = {});

/// Joins two hashes, in order. Every bit of either reaches every bit of the result.
constexpr std::uint64_t mix(std::uint64_t left, std::uint64_t right) noexcept {
    const auto scramble = [](std::uint64_t bits) {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        for (int round = 0; round < 3; ++round) bits = (bits ^ (bits >> 32)) * golden_ratio + 1;
        return bits;
    };
    return scramble(scramble(left) + right);
}

}  // namespace ifcstep::detail
