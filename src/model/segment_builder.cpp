#include "model/segment_builder.hpp"

namespace ifcstep::detail {
namespace {

IdSummary summarize_ids(const Segment& segment) {
    const std::span<const Entry> entries = segment.entries;
    const auto breaks_ascent = [](const Entry& entry, const Entry& next) { return entry.id >= next.id; };
    if (entries.back().id != Entry::wide_id &&
        std::adjacent_find(entries.begin(), entries.end(), breaks_ascent) == entries.end()) {
        return {entries.front().id, entries.back().id, true};
    }
    IdSummary summary;
    for (const Entry& entry : segment.entries) {
        const Id id = segment.record(entry).id;
        summary.add({id, id, true});
    }
    return summary;
}

template <class Buffer>
void make_at_least(Buffer& buffer, std::size_t size) {
    constexpr std::size_t smallest = 1024;
    if (buffer.size() < size)
        buffer.resize(std::max({size, 2 * buffer.size(), smallest}), boost::container::default_init);
}

}  // namespace

Segment SegmentBuilder::finish(Arena& arena) {
    Segment segment;
    if (empty()) return segment;
    segment.text = text_;
    segment.cells = static_cast<const std::byte*>(arena.copy_bytes(cells_.data(), cell_bytes_));
    segment.entries = {static_cast<Entry*>(arena.copy_bytes(entries_.data(), entry_count_ * sizeof(Entry))),
                       entry_count_};
    segment.ids = summarize_ids(segment);

    const auto move_count = [&](Symbol symbol) {
        if (counts_[symbol] != 0) segment.symbol_counts.push_back({symbol, std::exchange(counts_[symbol], 0)});
    };
    if (counts_.size() <= entry_count_) {
        for (Symbol symbol = 0; symbol < counts_.size(); ++symbol) move_count(symbol);
    } else {
        for (const Entry& entry : segment.entries) move_count(segment.record(entry).symbol());
    }
    entry_count_ = entry_room_ = cell_bytes_ = 0;
    return segment;
}

void SegmentBuilder::make_room(const char* text, Symbol symbol, std::size_t bytes) {
    constexpr std::size_t spare_bytes = sizeof(Id) + copy_overrun_bytes;
    if (empty()) text_ = text;
    make_at_least(entries_, entry_count_ + 1);
    make_at_least(cells_, cell_bytes_ + bytes + spare_bytes);
    if (symbol >= counts_.size()) counts_.resize(std::size_t{symbol} + 1);
    entry_room_ = entries_.size();
    cell_room_ = cells_.size() - spare_bytes;
}

void SegmentBuilder::add_wide_id(Id id) noexcept {
    std::memcpy(cells_.data() + cell_bytes_, &id, sizeof id);
    cell_bytes_ += sizeof id;
}

}  // namespace ifcstep::detail
