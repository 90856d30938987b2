#pragma once

#include <ifcstep/value.hpp>

#include <boost/container/vector.hpp>

#include <algorithm>
#include <array>
#include <cstring>

#include "model/record.hpp"

namespace ifcstep::detail {

/// Cells are copied this many at a time, wanted or not: for most records that is one step without a branch.
inline constexpr std::size_t copy_step = 8;
/// How far past its end a copy may write.
inline constexpr std::size_t copy_overrun_bytes = copy_step * sizeof(std::uint64_t);

/// Room for cells that is used again for each record.
template <class Cell>
class CellRoom {
public:
    Cell* data() noexcept { return cells_.data(); }
    std::size_t capacity() const noexcept { return cells_.size() - copy_step; }
    [[gnu::noinline, gnu::cold]] void grow(std::size_t wanted) {
        cells_.resize(std::max(wanted, 2 * capacity()) + copy_step);
    }

private:
    boost::container::vector<Cell> cells_ = boost::container::vector<Cell>(8 * copy_step);
};

template <class Cell>
struct CellScratch {
    CellRoom<Cell> stack;
    CellRoom<Cell> blocks;
};

/// The grammar's sink: it turns one record's values into cells. Members wait on a stack until their list
/// closes, and then move side by side into a block. It is a few words that a hot loop keeps in registers.
template <class Cell>
class CellBuilder {
public:
    using Mark = std::size_t;

    explicit CellBuilder(CellScratch<Cell>& scratch) noexcept
        : scratch_(&scratch), top_(stack()), stack_end_(stack() + scratch.stack.capacity()) {}

    void clear() noexcept {
        top_ = stack();
        block_cells_ = 0;
    }

    /// Offsets count from the start of the record's text.
    void add(Kind kind, std::size_t offset) { push(offset << tag_bits | static_cast<unsigned>(kind)); }

    Mark open_list(std::size_t offset) {
        const Mark mark = open_typed(offset);
        push(0);
        return mark;
    }
    void close_list(Mark mark) {
        stack()[mark + 1] = static_cast<Cell>(height() - mark - list_head_cells);
        close_block(Kind::list, mark);
    }

    Mark open_typed(std::size_t offset) {
        push(offset);
        return height() - 1;
    }
    void close_typed(Mark mark) { close_block(Kind::typed, mark); }

    /// While no list is open.
    std::size_t attribute_count() const noexcept { return height(); }
    std::size_t cell_count() const noexcept { return record_head_cells + height() + block_cells_; }

    /// The fewest bytes that hold each cell of this record.
    std::size_t width(Symbol symbol, std::size_t text_bytes) const noexcept {
        const std::uint64_t largest = std::uint64_t{text_bytes | block_cells_} << tag_bits | symbol;
        return largest <= UINT16_MAX ? 2 : largest <= UINT32_MAX ? 4 : 8;
    }

    /// Writes `cell_count() * width` bytes, and may overrun.
    void pack(Symbol symbol, std::size_t width, std::byte* out) const noexcept {
        if (width == 2) [[likely]]
            return pack_as<std::uint16_t>(symbol, out);
        return width == 4 ? pack_as<std::uint32_t>(symbol, out) : pack_as<std::uint64_t>(symbol, out);
    }

private:
    Cell* stack() const noexcept { return scratch_->stack.data(); }
    std::size_t height() const noexcept { return static_cast<std::size_t>(top_ - stack()); }

    void push(std::size_t cell) {
        if (top_ == stack_end_) [[unlikely]] {
            const std::size_t full = height();
            scratch_->stack.grow(full + 1);
            top_ = stack() + full;
            stack_end_ = stack() + scratch_->stack.capacity();
        }
        *top_++ = static_cast<Cell>(cell);
    }

    void close_block(Kind kind, Mark mark) {
        const std::size_t count = height() - mark;
        CellRoom<Cell>& blocks = scratch_->blocks;
        if (block_cells_ + count > blocks.capacity()) [[unlikely]]
            blocks.grow(block_cells_ + count);
        top_ -= count;
        Cell* block = blocks.data() + block_cells_;
        std::memcpy(block, top_, copy_step * sizeof(Cell));
        for (std::size_t done = copy_step; done < count; done += copy_step) {
            std::memcpy(block + done, top_ + done, copy_step * sizeof(Cell));
        }
        *top_++ = static_cast<Cell>(block_cells_ << tag_bits | static_cast<unsigned>(kind));
        block_cells_ += count;
    }

    template <class Packed>
    void pack_as(Symbol symbol, std::byte* out) const noexcept {
        const std::array<Packed, record_head_cells> head{static_cast<Packed>(symbol), static_cast<Packed>(height())};
        std::memcpy(out, head.data(), sizeof head);
        copy_as<Packed>(stack(), height(), out + sizeof head);
        if (block_cells_ == 0) return;
        copy_as<Packed>(scratch_->blocks.data(), block_cells_, out + sizeof head + height() * sizeof(Packed));
    }

    template <class Packed>
    static void copy_as(const Cell* cells, std::size_t count, std::byte* out) noexcept {
        std::size_t done = 0;
        do {
            std::array<Packed, copy_step> step;
            for (std::size_t lane = 0; lane < copy_step; ++lane) step[lane] = static_cast<Packed>(cells[done + lane]);
            std::memcpy(out + done * sizeof(Packed), step.data(), sizeof step);
            done += copy_step;
        } while (done < count);
    }

    CellScratch<Cell>* scratch_;
    Cell* top_;
    Cell* stack_end_;
    std::size_t block_cells_ = 0;
};

}  // namespace ifcstep::detail
