// Asks the processor itself, since `__builtin_cpu_supports` needs a runtime library that not every toolchain has.

#include "base/simd/processor.hpp"

#include "base/compiler.hpp"
#include "base/simd/bytes.hpp"

#ifdef IFCSTEP_AVX

#include <immintrin.h>

#include <array>
#include <bit>
#include <cstdint>

#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
// On mingw-w64, <intrin.h> has a function of this name.
#undef __cpuid
#endif

namespace ifcstep::text {
namespace {

struct CpuidLeaf {
    unsigned eax, ebx, ecx, edx;
};

CpuidLeaf cpuid_leaf(unsigned number) noexcept {
    CpuidLeaf leaf{};
#ifdef _MSC_VER
    std::array<int, 4> words{};
    __cpuidex(words.data(), static_cast<int>(number), 0);
    leaf = std::bit_cast<CpuidLeaf>(words);
#else
    __cpuid_count(number, 0, leaf.eax, leaf.ebx, leaf.ecx, leaf.edx);
#endif
    return leaf;
}

/// A bit for each group of registers that the system saves when it switches threads.
IFCSTEP_TARGET("xsave") std::uint64_t saved_registers() noexcept { return _xgetbv(0); }

bool has_all_bits(std::uint64_t word, std::uint64_t bits) noexcept { return (word & bits) == bits; }

}  // namespace

WideVectors widest_vectors() noexcept {
    constexpr unsigned basic_features = 1, extended_features = 7, further_features = 0x80000001;
    constexpr unsigned popcnt = 1U << 23U, osxsave = 1U << 27U, avx = 1U << 28U;
    constexpr unsigned bmi1 = 1U << 3U, bmi2 = 1U << 8U, lzcnt = 1U << 5U;
    constexpr unsigned avx2 = 1U << 5U, avx512f = 1U << 16U, avx512bw = 1U << 30U, avx512vbmi2 = 1U << 6U;
    constexpr unsigned ymm_registers = 0x06, zmm_registers = 0xE0;

    if (cpuid_leaf(0).eax < extended_features || !has_all_bits(cpuid_leaf(basic_features).ecx, popcnt | osxsave | avx))
        return WideVectors::none;
    const CpuidLeaf features = cpuid_leaf(extended_features);
    const std::uint64_t saved = saved_registers();
    if (!has_all_bits(saved, ymm_registers) || !has_all_bits(features.ebx, avx2)) return WideVectors::none;
    // The instructions on bits came with AVX2, but a virtual machine may hide them.
    if (!has_all_bits(features.ebx, bmi1 | bmi2) || !has_all_bits(cpuid_leaf(further_features).ecx, lzcnt))
        return WideVectors::none;
    // VBMI2 is not used, but the processors that lack it slow their clock for such wide vectors.
    const bool has_avx512 = has_all_bits(features.ebx, avx512f | avx512bw) && has_all_bits(features.ecx, avx512vbmi2);
    return has_avx512 && has_all_bits(saved, zmm_registers) ? WideVectors::avx512 : WideVectors::avx2;
}

}  // namespace ifcstep::text

#else

ifcstep::text::WideVectors ifcstep::text::widest_vectors() noexcept { return WideVectors::none; }

#endif
