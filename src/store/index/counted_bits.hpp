#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ifcstep::detail {

/// A bit for each of many places, with a count for each block, so that long runs are skipped and counted quickly.
/// It takes no memory until a bit is set.
class CountedBits {
public:
    explicit CountedBits(std::size_t size = 0) noexcept : size_(size) {}

    bool operator[](std::size_t place) const noexcept {
        return !words_.empty() && (words_[place / word_bits] >> place % word_bits & 1U) != 0;
    }

    void flip(std::size_t place) {
        if (words_.empty()) {
            counts_.resize(size_ / block_bits + 1);
            words_.resize(size_ / word_bits + 1);
        }
        counts_[place / block_bits] += (*this)[place] ? -1 : 1;
        words_[place / word_bits] ^= std::uint64_t{1} << place % word_bits;
    }

    /// The first place from `place` on whose bit is clear, or `limit`.
    std::size_t next_clear(std::size_t place, std::size_t limit) const noexcept {
        while (place < limit && (*this)[place]) {
            if (counts_[place / block_bits] == block_bits) {
                place += block_bits - place % block_bits;
            } else {
                place += static_cast<std::size_t>(std::countr_one(words_[place / word_bits] >> place % word_bits));
            }
        }
        return std::min(place, limit);
    }

    /// How many bits are set from `place` to before `limit`.
    std::size_t count(std::size_t place, std::size_t limit) const noexcept {
        std::size_t total = 0;
        while (place < limit && !words_.empty()) {
            if (place % block_bits == 0 && limit - place >= block_bits) {
                total += static_cast<std::size_t>(counts_[place / block_bits]);
                place += block_bits;
            } else {
                const std::size_t bits = std::min(word_bits - place % word_bits, limit - place);
                const std::uint64_t word = words_[place / word_bits] >> place % word_bits << (word_bits - bits);
                total += static_cast<std::size_t>(std::popcount(word));
                place += bits;
            }
        }
        return total;
    }

private:
    static constexpr std::size_t word_bits = 64;
    static constexpr int block_bits = 4096;

    std::size_t size_;
    std::vector<std::uint64_t> words_;
    std::vector<int> counts_;
};

}  // namespace ifcstep::detail
