#include "store/build/segment_builder.hpp"

namespace ifcstep::detail {
namespace {

IdSummary summarize_ids(const Segment& segment) {
    const std::span<const Entry> entries = segment.entries;
    const auto breaks_ascent = [](const Entry& entry, const Entry& next) { return entry.id >= next.id; };
    if (entries.back().id != Entry::wide_id &&
        std::adjacent_find(entries.begin(), entries.end(), breaks_ascent) == entries.end()) {
        return {entries.front().id, entries.back().id, true};
    }
    IdSummary summary{.ascends = false};
    for (const Entry& entry : entries) {
        summary.lowest = std::min<Id>(summary.lowest, entry.id);
        summary.highest = std::max<Id>(summary.highest, entry.id);
    }
    if (summary.highest != Entry::wide_id) return summary;
    summary = {};
    for (const Entry& entry : entries) {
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

void SegmentBuilder::add(const Batch& batch) {
    using Packed = std::uint16_t;
    if (batch.entries.empty()) return;
    const std::size_t bytes = batch.cells.size() * sizeof(Packed);
    make_room(batch.text, batch.entries.size(), bytes + SharedCells::padding);
    make_at_least(packed_, bytes + SharedCells::padding);
    pack_as<Packed>(batch.cells, packed_.data());

    // Locals, since any byte that is written might otherwise be a member.
    const auto text_before = static_cast<std::uint32_t>(batch.text - text_);
    const std::byte* packed = packed_.data();
    std::byte* cells = cells_.data();
    std::size_t cell_bytes = cell_bytes_;
    Entry* next = entries_.data() + entry_count_;
    for (const Entry& entry : batch.entries) {
        const std::span own(packed + entry.cells * sizeof(Packed), packed + (&entry)[1].cells * sizeof(Packed));
        const std::size_t place = shared_.find_or_append(own, cells, cell_bytes);
        next->id = entry.id;
        next->text = text_before + entry.text;
        next++->cells = static_cast<std::uint32_t>(place << Entry::code_bits);
        count(static_cast<Symbol>(Cells{.blocks = own.data(), .width = sizeof(Packed)}[0]));
    }
    entry_count_ += batch.entries.size();
    cell_bytes_ = cell_bytes;
}

Segment SegmentBuilder::finish(Arena& arena) {
    Segment segment;
    if (empty()) return segment;
    segment.text = text_;
    segment.cells = store_cells(arena);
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
    entry_count_ = 0;
    return segment;
}

const std::byte* SegmentBuilder::store_cells(Arena& arena) {
    if (cell_bytes_ > stored_.size()) {
        // Cells that are too many to be shared further need no room after them.
        const std::size_t size = 4 * cell_bytes_ < shared_bytes_ ? shared_bytes_ : cell_bytes_;
        stored_ = {static_cast<std::byte*>(arena.allocate(size)), size};
        stored_bytes_ = 0;
    }
    std::byte* cells = stored_.data();
    const std::size_t added = cell_bytes_ - stored_bytes_;
    os::prepare_to_write(cells + stored_bytes_, added);
    std::memcpy(cells + stored_bytes_, cells_.data() + stored_bytes_, added);
    stored_bytes_ = cell_bytes_;
    // The next segment will probably add about as much as this one.
    if (cell_bytes_ + 2 * added > stored_.size()) {
        stored_ = {};
        cell_bytes_ = 0;
    }
    return cells;
}

std::byte* SegmentBuilder::add_entry(Id id, const char* text, Symbol symbol, std::size_t width, std::size_t bytes) {
    make_room(text, 1, sizeof id + bytes);
    if (id >= Entry::wide_id) {
        std::memcpy(cells_.data() + cell_bytes_, &id, sizeof id);
        cell_bytes_ += sizeof id;
    }
    entries_[entry_count_++] = {static_cast<std::uint32_t>(std::min<Id>(id, Entry::wide_id)),
                                static_cast<std::uint32_t>(text - text_),
                                static_cast<std::uint32_t>(cell_bytes_ << Entry::code_bits | width / 4U)};
    count(symbol);
    return cells_.data() + std::exchange(cell_bytes_, cell_bytes_ + bytes);
}

void SegmentBuilder::make_room(const char* text, std::size_t entries, std::size_t bytes) {
    if (empty()) text_ = text;
    make_at_least(entries_, entry_count_ + entries);
    make_at_least(cells_, cell_bytes_ + bytes);
}

inline void SegmentBuilder::count(Symbol symbol) {
    if (symbol >= counts_.size()) [[unlikely]]
        counts_.resize(std::size_t{symbol} + 1);
    ++counts_[symbol];
}

}  // namespace ifcstep::detail
