#pragma once

// `Bytes`, in the vector instructions that every processor of the target's kind has. IFCSTEP_AVX is defined where
// bytes_avx.hpp can be compiled too.

#if defined(IFCSTEP_PORTABLE)
#include "base/simd/bytes_portable.hpp"
#elif defined(__AARCH64EL__) || defined(_M_ARM64) || defined(_M_ARM64EC)
#include "base/simd/bytes_neon.hpp"
#elif defined(__SSE2__) || defined(_M_X64) || (defined(_M_IX86_FP) && _M_IX86_FP >= 2)
#include "base/simd/bytes_sse2.hpp"
// Before version 19, clang-cl declares no intrinsics beyond those of its command line.
#if (defined(__x86_64__) || defined(_M_X64)) && !(defined(_MSC_VER) && defined(__clang__) && __clang_major__ < 19)
#define IFCSTEP_AVX
#endif
#elif defined(_MSC_VER)
#error "No vector instructions are known for this target. IFCSTEP_PORTABLE=ON builds a slower scanner without them."
#else
#include "base/simd/bytes_portable.hpp"
#endif
