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

/// A bit for each of the next 16 bytes that is no digit.
inline std::uint32_t non_digits(const char* at) noexcept { return Bytes(at).outside('0', '9').bits(); }

/// The same for what is not A to Z, a digit or an underscore.
inline std::uint32_t non_capitals(const char* at) noexcept {
    const Bytes bytes(at);
    return (bytes.outside('A', 'Z') & bytes.outside('0', '9')).without(bytes.equal('_')).bits();
}

/// The same for what does not stand for itself in a string.
inline std::uint32_t non_plain_text(const char* at) noexcept {
    const Bytes bytes(at);
    return (bytes.outside(' ', '~') | bytes.equal('\'') | bytes.equal('\\')).bits();
}

/// The position of the lowest bit of `bits`, which has one.
inline std::size_t first_bit(std::uint32_t bits) noexcept { return static_cast<unsigned>(__builtin_ctz(bits)); }

template <std::uint32_t (*stops)(const char*)>
const char* skip_until(const char* at) noexcept {
    for (;; at += vector_bytes) {
        if (const std::uint32_t bits = stops(at); bits != 0) [[likely]]
            return at + first_bit(bits);
    }
}

inline const char* skip_digits(const char* at) noexcept { return skip_until<non_digits>(at); }

// Names and strings often pass 16 bytes, and a second load costs less than a wrong guess.
template <std::uint32_t (*stops)(const char*)>
const char* skip_far_until(const char* at) noexcept {
    for (;; at += 2 * vector_bytes) {
        if (const std::uint32_t bits = stops(at) | stops(at + vector_bytes) << vector_bytes; bits != 0) [[likely]]
            return at + first_bit(bits);
    }
}

inline const char* skip_capitals(const char* at) noexcept { return skip_far_until<non_capitals>(at); }
inline const char* skip_plain_text(const char* at) noexcept { return skip_far_until<non_plain_text>(at); }

/// Eight bytes, the first of them lowest.
inline std::uint64_t load_word(const char* at) noexcept {
    std::uint64_t word;
    std::memcpy(&word, at, sizeof word);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

/// The value of one to eight digits, all at once.
inline std::uint64_t few_digits_value(const char* at, std::size_t count) noexcept {
    std::uint64_t word = (load_word(at) << (64 - 8 * count)) & 0x0F0F0F0F0F0F0F0F;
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
