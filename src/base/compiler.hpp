#pragma once

// What compilers spell differently. Instructions that depend on the processor are in base/simd.
//
//     IFCSTEP_ALWAYS_INLINE  the function is inlined into every caller
//     IFCSTEP_NOINLINE       it is never inlined
//     IFCSTEP_COLD           it is never inlined, and calls to it are rare
//     IFCSTEP_FLATTEN        all that it calls is inlined into it
//     IFCSTEP_TARGET(set)    it may use instructions that the rest of the program may not

#if defined(__GNUC__) || defined(__clang__)

#define IFCSTEP_ALWAYS_INLINE [[gnu::always_inline]]
#define IFCSTEP_NOINLINE [[gnu::noinline]]
#define IFCSTEP_COLD [[gnu::noinline, gnu::cold]]
#define IFCSTEP_FLATTEN [[gnu::flatten]]
#define IFCSTEP_TARGET(set) [[gnu::target(set)]]

#else

// MSVC has no mark for rare calls, and allows any intrinsic anywhere.
#define IFCSTEP_ALWAYS_INLINE [[msvc::forceinline]]
#define IFCSTEP_NOINLINE [[msvc::noinline]]
#define IFCSTEP_COLD [[msvc::noinline]]
#define IFCSTEP_FLATTEN [[msvc::flatten]]
#define IFCSTEP_TARGET(set)

#endif
