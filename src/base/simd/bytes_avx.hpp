#pragma once

// Wider vectors, for the x86-64 processors that have them. No vector leaves a function here, so code that is
// compiled for any x86-64 may call these once it has asked `widest_vectors`.

#include <immintrin.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/compiler.hpp"
#include "base/simd/bit_flags.hpp"

namespace ifcstep::text {

/// A flag for each of 32 bytes. Once all is inlined, it lives in a register.
class Avx2Flags {
public:
    IFCSTEP_TARGET("avx2") explicit Avx2Flags(const __m256i& lanes) noexcept {
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(lanes_.data()), lanes);
    }

    IFCSTEP_TARGET("avx2") Avx2Flags operator|(const Avx2Flags& other) const noexcept {
        return Avx2Flags(_mm256_or_si256(_mm256_loadu_si256(lanes()), _mm256_loadu_si256(other.lanes())));
    }
    IFCSTEP_TARGET("avx2") Avx2Flags without(const Avx2Flags& other) const noexcept {
        return Avx2Flags(_mm256_andnot_si256(_mm256_loadu_si256(other.lanes()), _mm256_loadu_si256(lanes())));
    }
    /// The first byte's flag is the lowest bit.
    IFCSTEP_TARGET("avx2") std::uint32_t bits() const noexcept {
        return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_loadu_si256(lanes())));
    }

private:
    const __m256i* lanes() const noexcept { return reinterpret_cast<const __m256i*>(lanes_.data()); }

    std::array<char, 32> lanes_;
};

class Avx2Bytes {
public:
    static constexpr std::size_t size = 32;

    explicit Avx2Bytes(const char* at) noexcept : at_(reinterpret_cast<const __m256i*>(at)) {}

    IFCSTEP_TARGET("avx2") Avx2Flags equal(char byte) const noexcept {
        return Avx2Flags(_mm256_cmpeq_epi8(_mm256_loadu_si256(at_), _mm256_set1_epi8(byte)));
    }
    IFCSTEP_TARGET("avx2") Avx2Flags within(char low, char high) const noexcept {
        // There is only a signed comparison, so move the range to the bottom of it.
        const __m256i moved = _mm256_add_epi8(_mm256_loadu_si256(at_), _mm256_set1_epi8(static_cast<char>(0x80 - low)));
        return Avx2Flags(_mm256_cmpgt_epi8(_mm256_set1_epi8(static_cast<char>(0x81 + high - low)), moved));
    }

private:
    const __m256i* at_;
};

class Avx512Bytes {
public:
    using Flags = BitFlags<std::uint64_t>;
    static constexpr std::size_t size = 64;

    explicit Avx512Bytes(const char* at) noexcept : at_(at) {}

    IFCSTEP_TARGET("avx512bw") Flags equal(char byte) const noexcept {
        return {_mm512_cmpeq_epi8_mask(_mm512_loadu_si512(at_), _mm512_set1_epi8(byte))};
    }
    IFCSTEP_TARGET("avx512bw") Flags within(char low, char high) const noexcept {
        const __m512i moved = _mm512_sub_epi8(_mm512_loadu_si512(at_), _mm512_set1_epi8(low));
        return {_mm512_cmple_epu8_mask(moved, _mm512_set1_epi8(static_cast<char>(high - low)))};
    }

private:
    const char* at_;
};

}  // namespace ifcstep::text
