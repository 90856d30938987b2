#pragma once

#include <atomic>
#include <bit>
#include <cstdint>

#include "base/os/pages.hpp"
#include "store/index/id_index.hpp"

namespace ifcstep::compacting {

/// Sorts instances into classes of equal ones, on any number of threads. A class is named by whichever member came
/// first, so only whether two names are the same may reach a result.
class ClassTable {
public:
    explicit ClassTable(std::size_t most_classes)
        : size_(std::bit_ceil(most_classes + most_classes / 2 + 2)),
          shift_(64 - std::countr_zero(size_)),
          pages_(size_ * sizeof(Cell)) {}

    /// The hash only finds candidates: `is_equal(other_slot)` decides.
    template <class IsEqual>
    detail::ShortSlot class_of(detail::ShortSlot slot, std::uint64_t hash, const IsEqual& is_equal) {
        const std::uint64_t own = hash << 32U | (slot + 1);
        for (std::size_t place = hash * multiplier_ >> shift_;; place = (place + 1) & (size_ - 1)) {
            Cell& cell = reinterpret_cast<Cell*>(pages_.data())[place];
            std::uint64_t found = cell.load(std::memory_order_relaxed);
            if (found == 0 && cell.compare_exchange_strong(found, own, std::memory_order_relaxed)) return slot;
            const auto other = static_cast<detail::ShortSlot>(found) - 1;
            if (found >> 32U == own >> 32U && is_equal(other)) return other;
        }
    }

private:
    /// Half of a hash, and a slot from 1.
    using Cell = std::atomic<std::uint64_t>;

    std::size_t size_;
    int shift_;
    std::uint64_t multiplier_ = detail::IdHash::random_multiplier();
    os::Pages pages_;
};

}  // namespace ifcstep::compacting
