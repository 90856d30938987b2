#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "base/simd/processor.hpp"

namespace ifcstep::text {

/// For each class of bytes, a bit for each byte of some text that is not in it. The first byte has the lowest bit.
struct StopBits {
    static constexpr std::size_t block_bytes = 64;
    /// So much text stays in the first-level cache until the parser has been through it.
    static constexpr std::size_t most_blocks = 64;
    using Bits = std::array<char, most_blocks * block_bytes / 8>;

    Bits digits;
    Bits capitals;
    Bits plain_text;
};

/// Finds the stops in whole blocks of text.
using Classifier = void(const char* text, std::size_t blocks, StopBits& stops);

/// Those that this processor can run, the fastest last.
std::span<const Variant<Classifier>> classifiers() noexcept;

}  // namespace ifcstep::text
