#pragma once

#include <boost/container/vector.hpp>

#include <map>
#include <set>
#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// The slots of each symbol: a list, and which instances edits have moved out of it and into it. A removed instance
/// stays under its last symbol.
class TypeIndex {
public:
    TypeIndex(const RecordTable& records, std::size_t symbols, unsigned threads);

    /// For a slot above all others.
    void add(Symbol symbol, Slot slot) {
        if (symbol >= slots_.size()) slots_.resize(std::size_t{symbol} + 1);
        slots_[symbol].push_back(static_cast<ShortSlot>(slot));
    }
    /// For an instance whose entity has changed.
    void move(Slot slot, Symbol from, Symbol to);

    /// Calls `visit(slot)` in file order.
    template <class Visit>
    void for_each(Symbol symbol, const Visit& visit) const {
        if (symbol >= slots_.size()) return;
        if (moves_.contains(symbol)) {
            for (const ShortSlot slot : with_moves(symbol)) visit(slot);
        } else {
            for (const ShortSlot slot : slots_[symbol]) visit(slot);
        }
    }

private:
    struct Moves {
        std::set<ShortSlot> departed;
        std::set<ShortSlot> arrived;
    };

    std::vector<ShortSlot> with_moves(Symbol symbol) const;

    std::vector<boost::container::vector<ShortSlot>> slots_;
    std::map<Symbol, Moves> moves_;
};

}  // namespace ifcstep::detail
