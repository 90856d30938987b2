#pragma once

#include <string_view>

namespace ifcstep::text {

enum class WideVectors { none, avx2, avx512 };

/// The widest vectors that this processor has, that its system has enabled, and that are worth using.
WideVectors widest_vectors() noexcept;

/// A loop as it was compiled for one width of vector. All its variants give the same.
template <class Signature>
struct Variant {
    std::string_view name;
    Signature* run;
};

}  // namespace ifcstep::text
