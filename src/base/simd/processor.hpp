#pragma once

namespace ifcstep::text {

enum class WideVectors { none, avx2, avx512 };

/// The widest vectors that this processor has, that its system has enabled, and that are worth using.
WideVectors widest_vectors() noexcept;

}  // namespace ifcstep::text
