#pragma once

// Finding the ends of tokens, many bytes at a time. All text that is scanned ends in `padding` NUL
// bytes, so a scan needs no bounds check: it stops at the first NUL, and may load a little past it.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__) && !defined(IFCSTEP_PORTABLE)
#include "text/bytes_sse2.hpp"
#elif defined(__aarch64__) && defined(__AARCH64EL__) && !defined(IFCSTEP_PORTABLE)
#include "text/bytes_neon.hpp"
#else
#include "text/bytes_portable.hpp"
#endif

namespace ifcstep::text {

inline constexpr std::size_t padding = 64;
inline constexpr std::size_t vector_bytes = 16;

/// A bit for each of the next 16 bytes that is a digit.
inline std::uint32_t digits(const char* at) noexcept { return Bytes(at).within('0', '9').bits(); }

/// The same for A to Z, digits and the underscore.
inline std::uint32_t capitals(const char* at) noexcept {
    Bytes bytes(at);
    return (bytes.within('A', 'Z') | bytes.within('0', '9') | bytes.equal('_')).bits();
}

/// The same for what stands for itself in a string.
inline std::uint32_t plain_text(const char* at) noexcept {
    Bytes bytes(at);
    return bytes.within(' ', '~').without(bytes.equal('\'') | bytes.equal('\\')).bits();
}

/// The same for 32 bytes. Tokens often pass 16, and a second load costs less than a wrong guess.
template <std::uint32_t (*kind)(const char*)>
std::uint32_t twice(const char* at) noexcept {
    return kind(at) | kind(at + vector_bytes) << vector_bytes;
}

/// The position of the lowest bit of `bits`, which has one.
inline std::size_t first_bit(std::uint32_t bits) noexcept { return static_cast<unsigned>(__builtin_ctz(bits)); }

/// How many digits stand here, up to 16.
inline std::size_t leading_digits(const char* at) noexcept { return first_bit(~digits(at)); }

template <std::uint32_t (*kind)(const char*)>
const char* skip_all(const char* at) noexcept {
    for (;; at += 2 * vector_bytes) {
        if (const std::uint32_t stops = ~twice<kind>(at); stops != 0) [[likely]]
            return at + first_bit(stops);
    }
}

inline const char* skip_capitals(const char* at) noexcept { return skip_all<capitals>(at); }
inline const char* skip_plain_text(const char* at) noexcept { return skip_all<plain_text>(at); }

/// Where the first two of the next 32 bytes that are no digits stand, a minus sign at the start aside.
/// In a plain real they are its point and its end. Neither is put later than the last two bytes.
struct NumberStops {
    explicit NumberStops(const char* at) noexcept : sign(*at == '-' ? 1 : 0) {
        const std::uint32_t stops = (~twice<digits>(at) | 3U << 30U) - static_cast<std::uint32_t>(sign);
        first = first_bit(stops);
        second = first_bit(stops & (stops - 1));
    }

    std::size_t sign;
    std::size_t first;
    std::size_t second;
};

/// Eight bytes, the first of them lowest.
inline std::uint64_t load_word(const char* at) noexcept {
    std::uint64_t word;
    std::memcpy(&word, at, sizeof word);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

/// The value of up to eight digits, all at once.
inline std::uint64_t few_digits_value(const char* at, std::size_t count) noexcept {
    // In two steps, since no digits would be a shift by 64.
    const std::size_t half_shift = 32 - 4 * count;
    std::uint64_t word = load_word(at) << half_shift << half_shift & 0x0F0F0F0F0F0F0F0F;
    word = (word * (10 << 8 | 1) >> 8U) & 0x00FF00FF00FF00FF;
    word = (word * (100 << 16 | 1) >> 16U) & 0x0000FFFF0000FFFF;
    return word * (std::uint64_t{10000} << 32U | 1U) >> 32U;
}

/// So many digits fit any signed 64-bit number.
inline constexpr std::size_t safe_digits = 18;

/// The value of one to 19 digits.
inline std::uint64_t digits_value(const char* at, std::size_t count) noexcept {
    if (count <= 8) [[likely]]
        return few_digits_value(at, count);
    std::uint64_t value = few_digits_value(at, 8);
    for (std::size_t index = 8; index < count; ++index) value = value * 10 + static_cast<unsigned>(at[index] - '0');
    return value;
}

}  // namespace ifcstep::text
