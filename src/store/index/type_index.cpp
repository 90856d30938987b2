#include "store/index/type_index.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include "base/os/threads.hpp"
#include "store/index/id_index.hpp"

namespace ifcstep::detail {

TypeIndex::TypeIndex(const RecordTable& records, std::size_t symbols, unsigned threads) : slots_(symbols) {
    const std::span<const Segment> segments = records.segments();
    const unsigned parts = threads_for_ids(records, threads);
    const auto segments_of = [&](std::size_t part) {
        const std::size_t first = part * segments.size() / parts;
        return segments.subspan(first, (part + 1) * segments.size() / parts - first);
    };

    // The parser has counted each segment's types, so each part of the file knows where its slots go.
    std::vector<std::vector<ShortSlot>> places(parts);
    std::vector<ShortSlot> totals(symbols);
    for (std::size_t part = 0; part < parts; ++part) {
        places[part] = totals;
        for (const Segment& segment : segments_of(part)) {
            for (const SymbolCount& counted : segment.symbol_counts) totals[counted.symbol] += counted.count;
        }
    }
    for (std::size_t symbol = 0; symbol < symbols; ++symbol)
        slots_[symbol].resize(totals[symbol], boost::container::default_init);

    os::for_each_task(parts, parts, [&](std::size_t part, unsigned) {
        std::vector<ShortSlot*> next(symbols);
        for (std::size_t symbol = 0; symbol < symbols; ++symbol)
            next[symbol] = slots_[symbol].data() + places[part][symbol];
        for (const Segment& segment : segments_of(part)) {
            Slot slot = segment.first_slot;
            for (const Entry& entry : segment.entries) {
                const Symbol symbol = entry.code() != Entry::revised ? segment.record(entry).symbol()
                                                                     : records.find_revision(slot)->original.symbol();
                *next[symbol]++ = static_cast<ShortSlot>(slot++);
            }
        }
    });
    records.for_each_created([&](Slot slot, Id, Symbol symbol) { add(symbol, slot); });
    for (const Revision& revision : records.revisions()) {
        if (revision.original && revision.original.symbol() != revision.symbol)
            move(revision.slot, revision.original.symbol(), revision.symbol);
    }
}

void TypeIndex::move(Slot slot, Symbol from, Symbol to) {
    if (to >= slots_.size()) slots_.resize(std::size_t{to} + 1);
    const auto moved = static_cast<ShortSlot>(slot);
    if (Moves& moves = moves_[from]; moves.arrived.erase(moved) == 0)
        moves.departed.insert(moves.departed.end(), moved);
    if (Moves& moves = moves_[to]; moves.departed.erase(moved) == 0) moves.arrived.insert(moves.arrived.end(), moved);
}

std::vector<ShortSlot> TypeIndex::with_moves(Symbol symbol) const {
    const Moves& moves = moves_.at(symbol);
    std::vector<ShortSlot> slots;
    std::set_difference(slots_[symbol].begin(), slots_[symbol].end(), moves.departed.begin(), moves.departed.end(),
                        std::back_inserter(slots));
    const auto arrivals = slots.insert(slots.end(), moves.arrived.begin(), moves.arrived.end());
    std::inplace_merge(slots.begin(), arrivals, slots.end());
    return slots;
}

}  // namespace ifcstep::detail
