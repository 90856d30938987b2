#pragma once

// The value of decimal digits in padded text, eight at a time.

#include <array>

#include "part21/scan/scan.hpp"

namespace ifcstep::text {

/// So many digits fit any signed 64-bit number.
inline constexpr std::size_t safe_digits = 18;

/// Of the digits in a word from `load_word`. A NUL counts as a zero.
constexpr std::uint64_t eight_digits_value(std::uint64_t word) noexcept {
    word = ((word & 0x0F0F0F0F0F0F0F0F) * (10 << 8 | 1) >> 8U) & 0x00FF00FF00FF00FF;
    word = (word * (100 << 16 | 1) >> 16U) & 0x0000FFFF0000FFFF;
    return word * (std::uint64_t{10000} << 32U | 1U) >> 32U;
}

/// Of one to eight digits.
inline std::uint64_t few_digits_value(const char* at, std::size_t count) noexcept {
    return eight_digits_value(load_word(at) << (64 - 8 * count));
}

/// Of one to 19 digits.
inline std::uint64_t digits_value(const char* at, std::size_t count) noexcept {
    if (count <= 8) [[likely]]
        return few_digits_value(at, count);
    std::uint64_t value = few_digits_value(at, 8);
    for (std::size_t index = 8; index < count; ++index) value = value * 10 + static_cast<unsigned>(at[index] - '0');
    return value;
}

/// Of `count` digits with a point after the first `whole` of them, and of as many zeros as make them sixteen.
inline std::uint64_t sixteen_digits_value(const char* at, std::size_t whole, std::size_t count) noexcept {
    // Loaded from the right place, this is a mask of any number of leading bytes.
    static constexpr std::array<char, 32> ones_then_zeros = [] {
        std::array<char, 32> bytes{};
        for (std::size_t index = 0; index < 16; ++index) bytes[index] = '\xFF';
        return bytes;
    }();
    const auto eight_from = [&](std::size_t first) {
        const auto among_first = [&](std::size_t bytes) { return load_word(&ones_then_zeros[16 - bytes] + first); };
        const std::uint64_t before = load_word(at + first);
        const std::uint64_t after = load_word(at + first + 1);
        return eight_digits_value((after ^ ((before ^ after) & among_first(whole))) & among_first(count));
    };
    return eight_from(0) * 100'000'000 + eight_from(8);
}

}  // namespace ifcstep::text
