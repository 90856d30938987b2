#pragma once

#include <boost/container/vector.hpp>

#include <span>
#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// The slots of each symbol, in file order. A type never changes, so a removed instance stays in it.
class TypeIndex {
public:
    TypeIndex(const RecordTable& records, std::size_t symbols, unsigned threads);

    void add(Symbol symbol, Slot slot) {
        if (symbol >= slots_.size()) slots_.resize(std::size_t{symbol} + 1);
        slots_[symbol].push_back(static_cast<ShortSlot>(slot));
    }

    std::span<const ShortSlot> operator[](Symbol symbol) const noexcept {
        if (symbol >= slots_.size()) return {};
        return {slots_[symbol].data(), slots_[symbol].size()};
    }

private:
    std::vector<boost::container::vector<ShortSlot>> slots_;
};

}  // namespace ifcstep::detail
