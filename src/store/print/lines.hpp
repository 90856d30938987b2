#pragma once

// Many instances as lines of text, printed on all cores.

#include <ifcstep/progress.hpp>

#include <span>

#include "base/output.hpp"
#include "store/records/store.hpp"

namespace ifcstep::detail {

/// Slots in some order. Those that hold no instance give no line.
class SlotOrder {
public:
    /// From `first` up to `last`.
    SlotOrder(Slot first, Slot last) noexcept : first_(first), size_(last - first) {}
    explicit SlotOrder(std::span<const ShortSlot> listed) noexcept : listed_(listed.data()), size_(listed.size()) {}

    std::size_t size() const noexcept { return size_; }
    bool is_consecutive() const noexcept { return listed_ == nullptr; }
    Slot operator[](std::size_t index) const noexcept { return is_consecutive() ? first_ + index : listed_[index]; }

private:
    const ShortSlot* listed_ = nullptr;
    Slot first_ = 0;
    std::size_t size_;
};

/// About so much of the model's text is printed at a time, be it many records or part of one.
inline constexpr std::size_t printed_piece_bytes = std::size_t{128} << 10U;

/// `progress` is told of pieces.
void print_json_lines(const Store& store, const SlotOrder& order, const io::Sink& sink, const Progress& progress);
void print_part21_lines(const Store& store, const SlotOrder& order, const io::Sink& sink);

}  // namespace ifcstep::detail
