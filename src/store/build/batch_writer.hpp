#pragma once

#include <algorithm>
#include <utility>

#include "store/build/batch.hpp"

namespace ifcstep::detail {

/// The grammar's sink for usual records. It makes the same cells as `CellBuilder`, but writes nearly each one
/// where it will stay: it is told how many attributes to expect, and takes each list to hold no other until it does.
/// It is a few words that a hot loop keeps in registers.
class BatchWriter {
public:
    /// Where the block's own cell will go.
    using Mark = std::uint32_t*;

    BatchWriter(BatchRoom& room, const char* text) noexcept
        : text_(text),
          entries_(room.entries_.data()),
          cells_(room.cells_.data()),
          waiting_(cells_ + room.record_cells()),
          member_cells_(room.member_cells()) {}

    /// Drops a record that was begun and not kept.
    void begin_record(Symbol symbol, std::size_t expected_attributes) noexcept {
        head_[0] = symbol;
        head_[1] = static_cast<std::uint32_t>(expected_attributes);
        top_ = head_ + record_head_cells;
        blocks_ = free_ = top_ + expected_attributes;
        depth_ = 0;
    }

    /// Offsets count from the start of the record's text.
    void add(Kind kind, std::size_t offset) noexcept { push(make_cell(kind, offset)); }

    Mark open_list(std::size_t offset) noexcept {
        Mark mark = open_typed(offset);
        ++top_;
        return mark;
    }
    void close_list(Mark mark) noexcept {
        settle_block();
        free_[1] = static_cast<std::uint32_t>(static_cast<std::size_t>(top_ - free_) - list_head_cells);
        close_block(Kind::list, mark);
    }

    Mark open_typed(std::size_t offset) noexcept {
        if (depth_ > 0 && top_ < waiting_) top_ = std::copy(free_, top_, waiting_place());
        ++depth_;
        Mark mark = std::exchange(top_, free_);
        push(offset);
        return mark;
    }
    void close_typed(Mark mark) noexcept {
        settle_block();
        close_block(Kind::typed, mark);
    }

    /// Of a whole record. Unless it has as many attributes as were expected, its cells are of no use.
    bool is_as_expected() const noexcept { return top_ == blocks_; }
    std::size_t attribute_count() const noexcept { return static_cast<std::size_t>(top_ - head_) - record_head_cells; }
    std::span<const std::uint32_t> record_cells() const noexcept { return {head_, free_}; }

    /// Makes the record part of the batch, if its text, symbol and id are small enough.
    bool keep_record(Id id, std::string_view text) noexcept {
        // With under 2 KiB of text, no offset and no place of a block needs more than the 12 bits that a cell has.
        if ((text.size() << 5U | head_[0] | id >> 15U) > UINT16_MAX) return false;
        *next_entry_++ = {static_cast<std::uint32_t>(id), static_cast<std::uint32_t>(text.data() - text_),
                          static_cast<std::uint32_t>(head_ - cells_)};
        head_ = free_;
        return true;
    }

    Batch kept() const noexcept {
        next_entry_->cells = static_cast<std::uint32_t>(head_ - cells_);
        return {text_, {entries_, next_entry_}, {cells_, head_}};
    }

private:
    void push(std::size_t cell) noexcept { *top_++ = static_cast<std::uint32_t>(cell); }

    std::uint32_t* waiting_place() const noexcept { return waiting_ + (depth_ - 1) * member_cells_; }

    /// Brings back a block that had to make way for those inside it.
    void settle_block() noexcept {
        if (depth_ < BatchRoom::most_depth && top_ > waiting_) top_ = std::copy(waiting_place(), top_, free_);
    }

    void close_block(Kind kind, Mark mark) noexcept {
        const auto block = static_cast<std::size_t>(free_ - blocks_);
        free_ = std::exchange(top_, mark);
        --depth_;
        push(make_cell(kind, block));
    }

    const char* text_;
    Entry* entries_;
    std::uint32_t* cells_;
    /// A block's members move here, above all the records, when a block inside it needs their place.
    std::uint32_t* waiting_;
    std::size_t member_cells_;

    Entry* next_entry_ = entries_;
    std::uint32_t* head_ = cells_;
    /// Where the next value's cell goes.
    std::uint32_t* top_ = nullptr;
    /// The record's closed blocks begin and end here.
    std::uint32_t* blocks_ = nullptr;
    std::uint32_t* free_ = nullptr;
    std::size_t depth_ = 0;
};

}  // namespace ifcstep::detail
