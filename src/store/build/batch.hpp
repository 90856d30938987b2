#pragma once

#include <boost/container/vector.hpp>

#include <algorithm>
#include <span>
#include <string_view>

#include "store/records/segment.hpp"

namespace ifcstep::detail {

/// Consecutive records whose cells all fit two bytes, and whose ids fit their entries.
struct Batch {
    const char* text;
    /// They say where a record lies in the batch: in `text` by bytes, and in `cells` by cells.
    /// One more follows them, which says where the cells end.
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
        const std::size_t likely_end = std::min(text.substr(0, most).find(';', had), most);
        make_room_for(std::max(likely_end, std::min(2 * had, longest_record)));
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
    boost::container::vector<Entry> entries_{batch_bytes / shortest_record + 2, boost::container::default_init};
};

}  // namespace ifcstep::detail
