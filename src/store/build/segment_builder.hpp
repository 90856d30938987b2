#pragma once

#include <boost/container/vector.hpp>

#include "store/build/batch.hpp"
#include "store/build/shared_cells.hpp"
#include "store/records/arena.hpp"
#include "store/records/packing.hpp"
#include "store/records/segment.hpp"

namespace ifcstep::detail {

/// Gathers parsed instances in buffers that stay in cache, and moves them to an arena when their size is known.
class SegmentBuilder {
public:
    /// The records of a segment must start within so many bytes, or an entry could not say where.
    static constexpr std::size_t most_text_bytes = std::size_t{16} << 20U;

    bool empty() const noexcept { return entry_count_ == 0; }
    /// Where the first record starts.
    const char* text() const noexcept { return text_; }

    void add(const Batch& batch);
    template <class Cell>
    void add(Id id, const char* text, const LooseCells<Cell>& cells) {
        cells.pack(add_entry(id, text, static_cast<Symbol>(cells.symbol()), cells.width(), cells.packed_bytes()));
    }

    /// Lets later segments use the cells of earlier ones. All must then go to one arena, which gives up to a
    /// megabyte more than they need.
    void share_between_segments() noexcept { shared_bytes_ = std::size_t{512} << 10U; }

    /// Starts the next segment.
    Segment finish(Arena& arena);

private:
    /// Gives the place for the record's cells.
    std::byte* add_entry(Id id, const char* text, Symbol symbol, std::size_t width, std::size_t bytes);
    void make_room(const char* text, std::size_t entries, std::size_t bytes);
    const std::byte* store_cells(Arena& arena);
    void count(Symbol symbol);

    const char* text_ = nullptr;
    std::size_t entry_count_ = 0;
    std::size_t cell_bytes_ = 0;
    boost::container::vector<Entry> entries_;
    boost::container::vector<std::byte> cells_;
    /// A batch's cells on their way there.
    boost::container::vector<std::byte> packed_;
    SharedCells shared_;
    /// How many bytes of cells are kept for later segments, at most.
    std::size_t shared_bytes_ = 0;
    /// In the arena: a copy of the first `stored_bytes_` of `cells_`, and room for more.
    std::span<std::byte> stored_;
    std::size_t stored_bytes_ = 0;
    boost::container::vector<std::uint32_t> counts_;
};

}  // namespace ifcstep::detail
