#pragma once

#include <boost/container/vector.hpp>

#include "model/arena.hpp"
#include "model/cell_builder.hpp"
#include "model/segment.hpp"

namespace ifcstep::detail {

/// Gathers parsed instances in buffers that stay in cache, and moves them to an arena when their size is known.
class SegmentBuilder {
public:
    /// The records of a segment must start within so many bytes, or an entry could not say where.
    static constexpr std::size_t most_text_bytes = std::size_t{16} << 20U;

    bool empty() const noexcept { return entry_count_ == 0; }
    /// Where the first record starts.
    const char* text() const noexcept { return text_; }

    template <class Cell>
    void add(Id id, Symbol symbol, std::string_view text, const CellBuilder<Cell>& cells) {
        const std::size_t width = cells.width(symbol, text.size());
        const std::size_t bytes = cells.cell_count() * width;
        if (entry_count_ == entry_room_ || cell_bytes_ + bytes > cell_room_ || symbol >= counts_.size()) [[unlikely]]
            make_room(text.data(), symbol, bytes);
        if (id >= Entry::wide_id) [[unlikely]]
            add_wide_id(id);

        const std::size_t place = cell_bytes_;
        entries_[entry_count_++] = {static_cast<std::uint32_t>(std::min<Id>(id, Entry::wide_id)),
                                    static_cast<std::uint32_t>(text.data() - text_),
                                    static_cast<std::uint32_t>(place << Entry::code_bits | width / 4U)};
        cell_bytes_ = place + bytes;
        ++counts_[symbol];
        cells.pack(symbol, width, cells_.data() + place);
    }

    /// Starts anew.
    Segment finish(Arena& arena);

private:
    void make_room(const char* text, Symbol symbol, std::size_t bytes);
    void add_wide_id(Id id) noexcept;

    const char* text_ = nullptr;
    std::size_t entry_count_ = 0;
    /// Zero in an empty segment, so that its first record goes through `make_room`.
    std::size_t entry_room_ = 0;
    std::size_t cell_bytes_ = 0;
    std::size_t cell_room_ = 0;
    boost::container::vector<Entry> entries_;
    boost::container::vector<std::byte> cells_;
    boost::container::vector<std::uint32_t> counts_;
};

}  // namespace ifcstep::detail
