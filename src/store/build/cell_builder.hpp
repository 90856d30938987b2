#pragma once

#include <ifcstep/value.hpp>

#include <vector>

#include "store/records/packing.hpp"
#include "store/records/record.hpp"

namespace ifcstep::detail {

/// Turns the values of one record, of any shape and size, into cells. Members wait on a stack until their list
/// closes, and then move side by side into a block.
class CellBuilder {
public:
    using Mark = std::size_t;

    void clear() noexcept {
        stack_.resize(record_head_cells);
        blocks_.clear();
    }

    /// Offsets count from the start of the record's text.
    void add(Kind kind, std::size_t offset) { stack_.push_back(make_cell(kind, offset)); }

    Mark open_list(std::size_t offset) {
        const Mark mark = open_typed(offset);
        stack_.push_back(0);
        return mark;
    }
    void close_list(Mark mark) {
        stack_[mark + 1] = stack_.size() - mark - list_head_cells;
        close_block(Kind::list, mark);
    }

    void add_packed(const PackedList& list, std::size_t offset) {
        const Mark mark = open_typed(offset);
        stack_.push_back(packed_flag | reinterpret_cast<std::uintptr_t>(&list) >> 1U);
        close_block(Kind::list, mark);
    }

    Mark open_typed(std::size_t offset) {
        stack_.push_back(offset);
        return stack_.size() - 1;
    }
    void close_typed(Mark mark) { close_block(Kind::typed, mark); }

    /// These two are for when no list is open.
    std::size_t attribute_count() const noexcept { return stack_.size() - record_head_cells; }
    LooseCells<std::uint64_t> finish(Symbol symbol) noexcept {
        stack_[0] = symbol;
        stack_[1] = attribute_count();
        return LooseCells<std::uint64_t>(stack_, blocks_);
    }

private:
    void close_block(Kind kind, Mark mark) {
        const std::size_t block = blocks_.size();
        blocks_.insert(blocks_.end(), stack_.begin() + static_cast<std::ptrdiff_t>(mark), stack_.end());
        stack_.resize(mark);
        stack_.push_back(make_cell(kind, block));
    }

    std::vector<std::uint64_t> stack_ = std::vector<std::uint64_t>(record_head_cells);
    std::vector<std::uint64_t> blocks_;
};

}  // namespace ifcstep::detail
