#pragma once

#include <ifcstep/detail/cell.hpp>

#include <span>

#include "part21/scan/number_runs.hpp"
#include "store/records/arena.hpp"

namespace ifcstep::detail {

/// A regular list of numbers, or of rows of numbers, in two bytes for each number: the low bits of its address.
class PackedNumbers : public PackedList {
    static constexpr unsigned row_bits = 8;
    static_assert(list_head_cells + text::NumberShape::longest_row < 1U << row_bits);

public:
    static constexpr std::size_t most_numbers = PTRDIFF_MAX >> row_bits;

    /// `list` is where its text begins. The places must last as long as the arena.
    static const PackedNumbers& make(const char* list, text::NumberShape shape, std::span<const std::uint16_t> places,
                                     Arena& arena);

    std::uint64_t cell(const char* record, std::ptrdiff_t position) const noexcept;

    const text::NumberShape& shape() const noexcept { return shape_; }
    /// Where a number's text begins, counting row after row.
    const char* number(std::size_t index) const noexcept {
        return text::next_with_place(group_starts_[index / group_size], places_[index]);
    }

private:
    /// So many numbers lie within 64 KiB, and share one whole address.
    static constexpr std::size_t group_size = (std::size_t{1} << 15U) / text::widest_number_gap;

    text::NumberShape shape_;
    const std::uint16_t* places_ = nullptr;
    const char* const* group_starts_ = nullptr;
};

}  // namespace ifcstep::detail
