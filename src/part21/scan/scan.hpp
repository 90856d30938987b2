#pragma once

// Finding the ends of tokens, many bytes at a time. All text that is scanned ends in `padding` NUL
// bytes, so a scan needs no bounds check: it stops at the first NUL, and may load a little past it.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/simd/bytes.hpp"
#include "base/simd/instructions.hpp"

namespace ifcstep::text {

inline constexpr std::size_t padding = 64;
inline constexpr std::size_t vector_bytes = Bytes::size;

// The classes of bytes, as flags for a vector of any width.
auto digits_in(const auto& bytes) noexcept { return bytes.within('0', '9'); }
/// What a name in upper case is made of.
auto capitals_in(const auto& bytes) noexcept { return bytes.within('A', 'Z') | digits_in(bytes) | bytes.equal('_'); }
/// What stands for itself in a string.
auto plain_text_in(const auto& bytes) noexcept {
    return bytes.within(' ', '~').without(bytes.equal('\'') | bytes.equal('\\'));
}

// A bit for each of the next 16 bytes that is in the class.
inline std::uint32_t digits(const char* at) noexcept { return digits_in(Bytes(at)).bits(); }
inline std::uint32_t capitals(const char* at) noexcept { return capitals_in(Bytes(at)).bits(); }
inline std::uint32_t plain_text(const char* at) noexcept { return plain_text_in(Bytes(at)).bits(); }

/// The same for 32 bytes. Tokens often pass 16, and a second load costs less than a wrong guess.
template <std::uint32_t (*kind)(const char*)>
std::uint32_t twice(const char* at) noexcept {
    return kind(at) | kind(at + vector_bytes) << vector_bytes;
}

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
    explicit NumberStops(const char* at) noexcept : NumberStops(at, ~twice<digits>(at)) {}
    NumberStops(const char* at, std::uint32_t no_digits) noexcept : sign(*at == '-' ? 1 : 0) {
        const std::uint32_t stops = (no_digits | 3U << 30U) - static_cast<std::uint32_t>(sign);
        first = first_bit(stops);
        second = first_bit(stops & (stops - 1));
    }

    std::size_t sign;
    std::size_t first;
    std::size_t second;
};

/// Puts the byte that comes first in memory lowest, or back again.
constexpr std::uint64_t little_endian(std::uint64_t word) noexcept {
    if constexpr (std::endian::native == std::endian::little) {
        return word;
    } else {
        std::uint64_t reversed = 0;
        for (std::size_t byte = 0; byte < sizeof word; ++byte, word >>= 8U) reversed = reversed << 8U | (word & 0xFFU);
        return reversed;
    }
}

/// Eight bytes, the first of them lowest.
inline std::uint64_t load_word(const char* at) noexcept {
    std::uint64_t word;
    std::memcpy(&word, at, sizeof word);
    return little_endian(word);
}

}  // namespace ifcstep::text
