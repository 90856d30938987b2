#pragma once

// Single instructions that the standard library lacks, or surrounds with tests.

#include <cstddef>
#include <cstdint>

#include "base/compiler.hpp"

#if !defined(__GNUC__) && !defined(__clang__)
#include <intrin.h>
#endif

namespace ifcstep::text {

#if defined(__GNUC__) || defined(__clang__)

/// The position of the lowest bit of `bits`, which has one. `std::countr_zero` would test for that.
inline std::size_t first_bit(std::uint32_t bits) noexcept { return static_cast<unsigned>(__builtin_ctz(bits)); }
inline std::size_t first_bit(std::uint64_t bits) noexcept { return static_cast<unsigned>(__builtin_ctzll(bits)); }

/// Starts to load the cache line of `address`, which need not be valid. GCC drops such a call unless it is inlined.
IFCSTEP_ALWAYS_INLINE inline void prefetch_line(const void* address) noexcept { __builtin_prefetch(address); }

#else

inline std::size_t first_bit(std::uint32_t bits) noexcept {
    unsigned long position;
    _BitScanForward(&position, bits);
    return position;
}

inline std::size_t first_bit(std::uint64_t bits) noexcept {
#ifdef _WIN64
    unsigned long position;
    _BitScanForward64(&position, bits);
    return position;
#else
    const auto low = static_cast<std::uint32_t>(bits);
    return low != 0 ? first_bit(low) : 32 + first_bit(static_cast<std::uint32_t>(bits >> 32U));
#endif
}

inline void prefetch_line(const void* address) noexcept {
#ifdef _M_ARM64
    __prefetch(address);
#else
    _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

#endif

}  // namespace ifcstep::text
