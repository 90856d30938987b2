#pragma once

// The Huffman codes of a Deflate block (RFC 1951, 3.2), as tables for decoding.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/compiler.hpp"
#include "formats/deflate/bit_reader.hpp"

namespace ifcstep::formats {

inline constexpr std::size_t longest_match = 258;

/// What a code word means, packed into 32 bits. A default one stands for no word, and its number is 0.
class CodeEntry {
public:
    enum Kind : std::uint32_t { literal = 1U << 12U, number = 1U << 13U, end_of_block = 1U << 14U, link = 1U << 15U };

    constexpr CodeEntry() = default;
    /// `extra_bits` follow the code word, and are added to `value`.
    constexpr CodeEntry(Kind kind, std::size_t value, unsigned extra_bits = 0) noexcept
        : word_(static_cast<std::uint32_t>(value) << 16U | kind | extra_bits) {}

    CodeEntry with_word_of(unsigned bits) const noexcept {
        CodeEntry entry;
        entry.word_ = word_ + (bits << 8U) + bits;
        return entry;
    }

    bool is(Kind kind) const noexcept { return (word_ & kind) != 0; }
    unsigned value() const noexcept { return word_ >> 16U; }
    /// Of the code word and the extra bits.
    unsigned bits() const noexcept { return word_ & 0xFFU; }

    IFCSTEP_ALWAYS_INLINE std::size_t take_number(BitReader& in) const noexcept {
        return value() + (in.take(bits()) >> (word_ >> 8U & 0xFU));
    }

private:
    std::uint32_t word_ = 0;
};

/// A word of up to `root_bits` is found at once. A longer one has a link there, to a table for the rest of it.
template <unsigned root_bits, std::size_t symbols, unsigned longest_word = 15>
class CodeTable {
public:
    /// From the length of each symbol's word, which is 0 if it has none. False unless they use up all words, or are
    /// just one.
    bool assign(std::span<const std::uint8_t> lengths, const std::array<CodeEntry, symbols>& meanings) noexcept;

    IFCSTEP_ALWAYS_INLINE CodeEntry find(std::uint64_t bits) const noexcept {
        const CodeEntry entry = entries_[bits % root_size];
        if (entry.is(CodeEntry::link)) [[unlikely]]
            return entries_[entry.value() + bits / root_size % linked_size];
        return entry;
    }

private:
    static constexpr std::size_t root_size = std::size_t{1} << root_bits;
    static constexpr std::size_t linked_size = std::size_t{1} << (longest_word - root_bits);

    std::array<CodeEntry, root_size + symbols * linked_size> entries_;
};

struct BlockCodes {
    /// Literal bytes, the lengths of matches, and the end of the block.
    CodeTable<10, 288> lengths;
    CodeTable<8, 32> distances;

    static const BlockCodes& fixed() noexcept;
    /// Reads those of a dynamic block, after its first three bits. False if they are damaged.
    bool read(BitReader& in) noexcept;
};

}  // namespace ifcstep::formats
