#pragma once

#include <atomic>
#include <cstdint>
#include <span>

#include "base/simd/instructions.hpp"
#include "ops/compact/flat_array.hpp"
#include "store/index/id_index.hpp"

namespace ifcstep::compacting {

/// Adds a word to a hash. It is quick and weak; `ClassTable` scrambles the result.
constexpr std::uint64_t add_to_hash(std::uint64_t hash, std::uint64_t word) noexcept {
    const std::uint64_t product = (hash + word + 1) * 0x9E3779B97F4A7C15;
    return product ^ product >> 29U;
}

struct HashedSlot {
    detail::ShortSlot slot;
    std::uint64_t hash;
};

/// Sorts instances into classes of equal ones, on any number of threads. A class is named by whichever member came
/// first, so only whether two names are the same may reach a result.
class ClassTable {
public:
    explicit ClassTable(std::size_t most_classes) : size_(most_classes + most_classes / 3 + 1), cells_(size_) {}

    /// Sets `names[slot]` for each. The hashes only find candidates: `are_equal(slot, other)` decides.
    template <class AreEqual>
    void classify(std::span<const HashedSlot> items, FlatArray<std::uint32_t>& names, const AreEqual& are_equal) {
        constexpr std::size_t look_ahead = 12;
        for (std::size_t next = 0; next < items.size(); ++next) {
            if (next + look_ahead < items.size()) text::prefetch_line(&cells_[place_of(items[next + look_ahead])]);
            names[items[next].slot] = class_of(items[next], are_equal);
        }
    }

private:
    std::size_t place_of(const HashedSlot& item) const noexcept {
        return (item.hash * multiplier_ >> 32U) * size_ >> 32U;
    }

    template <class AreEqual>
    detail::ShortSlot class_of(const HashedSlot& item, const AreEqual& are_equal) {
        const std::uint64_t own = item.hash << 32U | (item.slot + 1);
        for (std::size_t place = place_of(item);; place = place + 1 < size_ ? place + 1 : 0) {
            std::uint64_t found = cells_[place].load(std::memory_order_relaxed);
            if (found == 0 && cells_[place].compare_exchange_strong(found, own, std::memory_order_relaxed))
                return item.slot;
            const auto other = static_cast<detail::ShortSlot>(found) - 1;
            if (found >> 32U == own >> 32U && are_equal(item.slot, other)) return other;
        }
    }

    std::size_t size_;
    std::uint64_t multiplier_ = detail::IdHash::random_multiplier();
    /// Half of a hash, and a slot from 1.
    FlatArray<std::atomic<std::uint64_t>> cells_;
};

}  // namespace ifcstep::compacting
