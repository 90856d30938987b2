#pragma once

#include <span>
#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// The slots of each symbol, in file order. A type never changes, so a removed instance stays in it.
class TypeIndex {
public:
    TypeIndex(const RecordTable& records, const std::vector<std::size_t>& counts) : slots_(counts.size()) {
        for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) slots_[symbol].reserve(counts[symbol]);
        records.for_each_known([&](Slot slot, Id, Symbol symbol) { add(symbol, slot); });
    }

    void add(Symbol symbol, Slot slot) {
        if (symbol >= slots_.size()) slots_.resize(std::size_t{symbol} + 1);
        slots_[symbol].push_back(static_cast<ShortSlot>(slot));
    }

    std::span<const ShortSlot> operator[](Symbol symbol) const noexcept {
        return symbol < slots_.size() ? slots_[symbol] : std::span<const ShortSlot>();
    }

private:
    std::vector<std::vector<ShortSlot>> slots_;
};

}  // namespace ifcstep::detail
