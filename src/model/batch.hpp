#pragma once

#include <ifcstep/value.hpp>

#include <boost/container/vector.hpp>

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "model/segment.hpp"

namespace ifcstep::detail {

/// Consecutive records whose cells all fit two bytes, and whose ids fit their entries.
struct Batch {
    const char* text;
    /// They say where a record lies in the batch: in `text` by bytes, and in `cells` by cells.
    std::span<const Entry> entries;
    std::span<const std::uint32_t> cells;
};

/// The memory that one batch after another is written in. It is sized by the text, for the most cells that so
/// much text can make, so that no cell needs a check. What a batch really touches stays in the first-level cache.
class BatchRoom {
public:
    /// A batch's records start within so many bytes.
    static constexpr std::size_t batch_bytes = std::size_t{16} << 10U;
    /// Beyond this, an offset would not fit a cell.
    static constexpr std::size_t longest_record = std::size_t{1} << 26U;
    static constexpr std::size_t most_attributes = 255;
    /// How deep lists and typed values may nest.
    static constexpr std::size_t most_depth = 3;

    BatchRoom() { make_room_for(batch_bytes); }

    /// A batch must have no comma at so many bytes from its start, or later.
    std::size_t reach() const noexcept { return reach_; }
    /// For the record that `text` begins with, which went past the reach. False if more room would not help.
    bool grow_for(std::string_view text) {
        const std::size_t had = reach_ - batch_bytes;
        const std::size_t most = std::min({text.size(), 64 * had, longest_record});
        if (most <= had) return false;
        // The next semicolon most likely ends the record.
        make_room_for(std::max(std::min(text.substr(0, most).find(';', had), most), std::min(2 * had, longest_record)));
        return true;
    }

private:
    friend class BatchWriter;
    using Buffer = boost::container::vector<std::uint32_t>;

    /// What is written after the last comma, and for the attributes that a record turns out to lack.
    static constexpr std::size_t spare_cells = 64 + most_attributes;
    static constexpr std::size_t shortest_record = std::string_view("#1=A();").size();

    /// No text is denser than `()`, which makes three cells.
    std::size_t record_cells() const noexcept { return reach_ / 2 * 3 + spare_cells; }
    /// A member takes a byte and its comma.
    std::size_t member_cells() const noexcept { return reach_ / 2 + spare_cells; }

    void make_room_for(std::size_t record_bytes) {
        reach_ = batch_bytes + record_bytes;
        cells_ = Buffer(record_cells() + (most_depth - 1) * member_cells(), boost::container::default_init);
    }

    std::size_t reach_ = 0;
    /// The records, and after them a place for each depth at which members may have to wait.
    Buffer cells_;
    boost::container::vector<Entry> entries_{batch_bytes / shortest_record + 1, boost::container::default_init};
};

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
        const Mark mark = open_typed(offset);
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
        const Mark mark = std::exchange(top_, free_);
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

    Batch kept() const noexcept { return {text_, {entries_, next_entry_}, {cells_, head_}}; }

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
