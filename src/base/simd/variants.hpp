#pragma once

// One loop, compiled for each width of vector. A `Kernel` has it as `template <class Vector> static ... run(...)`.

#include <array>
#include <span>

#include "base/compiler.hpp"
#include "base/simd/bytes.hpp"
#include "base/simd/processor.hpp"

#ifdef IFCSTEP_AVX
#include "base/simd/bytes_avx.hpp"
#endif

namespace ifcstep::text {

template <class Kernel, class Signature>
class Variants;

template <class Kernel, class Result, class... Arguments>
class Variants<Kernel, Result(Arguments...)> {
public:
    using One = Variant<Result(Arguments...)>;

    /// Those that this processor can run, the fastest last.
    static std::span<const One> supported() noexcept {
#ifdef IFCSTEP_AVX
        static constexpr std::array all{One{"baseline", baseline}, One{"AVX2", avx2}, One { "AVX-512", avx512 }};
#else
        static constexpr std::array all{One{"baseline", baseline}};
#endif
        static const std::size_t count = static_cast<std::size_t>(widest_vectors()) + 1;
        return std::span(all).first(count);
    }

private:
    IFCSTEP_FLATTEN static Result baseline(Arguments... arguments) { return Kernel::template run<Bytes>(arguments...); }

#ifdef IFCSTEP_AVX
    IFCSTEP_TARGET("avx2,bmi,bmi2,lzcnt,popcnt") IFCSTEP_FLATTEN static Result avx2(Arguments... arguments) {
        return Kernel::template run<Avx2Bytes>(arguments...);
    }
    IFCSTEP_TARGET("avx512bw,bmi,bmi2,lzcnt,popcnt") IFCSTEP_FLATTEN static Result avx512(Arguments... arguments) {
        return Kernel::template run<Avx512Bytes>(arguments...);
    }
#endif
};

}  // namespace ifcstep::text
