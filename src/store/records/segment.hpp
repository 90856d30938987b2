#pragma once

#include <cstring>
#include <limits>
#include <span>
#include <vector>

#include "store/records/record.hpp"

namespace ifcstep::detail {

/// Where one instance's text and cells lie within their segment.
struct Entry {
    /// The id needs more bits, and stands just before the cells.
    static constexpr std::uint32_t wide_id = std::numeric_limits<std::uint32_t>::max();
    /// The low bits of `cells` are a quarter of the cells' width, or `revised`.
    static constexpr unsigned code_bits = 2;
    /// The instance was edited, and the rest of `cells` is the number of its revision.
    static constexpr std::uint32_t revised = 3;

    std::uint32_t id;
    std::uint32_t text;
    std::uint32_t cells;

    std::uint32_t code() const noexcept { return cells & revised; }
    std::uint32_t place() const noexcept { return cells >> code_bits; }
};

/// What is known of some consecutive instances' ids without looking at them again.
struct IdSummary {
    Id lowest = std::numeric_limits<Id>::max();
    Id highest = 0;
    bool ascends = true;

    bool empty() const noexcept { return lowest > highest; }
    void add(const IdSummary& next) noexcept {
        ascends = ascends && next.ascends && (empty() || next.lowest > highest);
        lowest = std::min(lowest, next.lowest);
        highest = std::max(highest, next.highest);
    }
};

struct SymbolCount {
    Symbol symbol;
    std::uint32_t count;
};

/// The instances of one stretch of the file, as one thread parsed them.
struct Segment {
    const char* text = nullptr;
    const std::byte* cells = nullptr;
    std::span<Entry> entries;
    Slot first_slot = 0;
    IdSummary ids;
    std::vector<SymbolCount> symbol_counts;

    /// Of an entry that is not revised.
    Record record(const Entry& entry) const noexcept {
        Record record{text + entry.text, cells + entry.place(), entry.id, std::size_t{2} << entry.code()};
        if (entry.id == Entry::wide_id) [[unlikely]]
            std::memcpy(&record.id, record.head - sizeof(Id), sizeof(Id));
        return record;
    }
};

}  // namespace ifcstep::detail
