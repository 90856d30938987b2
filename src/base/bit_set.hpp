#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ifcstep {

/// A set of the numbers below a limit, with a bit for each.
class BitSet {
public:
    explicit BitSet(std::size_t limit = 0) : words_(limit / word_bits + 1) {}

    void insert(std::size_t number) noexcept { words_[number / word_bits] |= std::uint64_t{1} << number % word_bits; }

    /// Calls `visit(number)` in ascending order.
    template <class Visit>
    void for_each(const Visit& visit) const {
        for_each_between(0, words_.size() * word_bits, visit);
    }

    /// The same for those from `first`, which is a multiple of 64, up to `last`.
    template <class Visit>
    void for_each_between(std::size_t first, std::size_t last, const Visit& visit) const {
        for (std::size_t base = first; base < last; base += word_bits) {
            std::uint64_t bits = words_[base / word_bits];
            if (last - base < word_bits) bits &= (std::uint64_t{1} << (last - base)) - 1;
            for (; bits != 0; bits &= bits - 1) visit(base + static_cast<std::size_t>(std::countr_zero(bits)));
        }
    }

private:
    static constexpr std::size_t word_bits = 64;

    std::vector<std::uint64_t> words_;
};

}  // namespace ifcstep
