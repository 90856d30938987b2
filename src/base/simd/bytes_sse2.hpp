#pragma once

#include <emmintrin.h>

#include <cstddef>
#include <cstdint>

namespace ifcstep::text {

/// Sixteen bytes, or a flag for each. SSE2 is part of every x86-64.
class Bytes {
public:
    static constexpr std::size_t size = 16;

    explicit Bytes(const char* at) noexcept : lanes_(_mm_loadu_si128(reinterpret_cast<const __m128i*>(at))) {}

    Bytes equal(char byte) const noexcept { return Bytes(_mm_cmpeq_epi8(lanes_, _mm_set1_epi8(byte))); }
    Bytes equal(Bytes other) const noexcept { return Bytes(_mm_cmpeq_epi8(lanes_, other.lanes_)); }
    Bytes within(char low, char high) const noexcept {
        // There is only a signed comparison, so move the range to the bottom of it.
        const __m128i moved = _mm_add_epi8(lanes_, _mm_set1_epi8(static_cast<char>(0x80 - low)));
        return Bytes(_mm_cmplt_epi8(moved, _mm_set1_epi8(static_cast<char>(0x81 + high - low))));
    }
    Bytes operator|(Bytes other) const noexcept { return Bytes(_mm_or_si128(lanes_, other.lanes_)); }
    Bytes without(Bytes other) const noexcept { return Bytes(_mm_andnot_si128(other.lanes_, lanes_)); }
    /// The first byte's flag is the lowest bit.
    std::uint32_t bits() const noexcept { return static_cast<std::uint32_t>(_mm_movemask_epi8(lanes_)); }

private:
    explicit Bytes(__m128i lanes) noexcept : lanes_(lanes) {}

    __m128i lanes_;
};

}  // namespace ifcstep::text
