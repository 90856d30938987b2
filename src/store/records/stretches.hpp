#pragma once

// A model is shared among threads in stretches of slots, which are the same however many threads there are.

#include <algorithm>

#include "store/records/access.hpp"

namespace ifcstep::detail {

inline constexpr std::size_t stretch_length = 4096;

inline std::size_t count_stretches(const Store& store) noexcept {
    return (store.records.limit() + stretch_length - 1) / stretch_length;
}

/// Calls `visit(instance, record)` for the instances of one stretch, in order.
template <class Visit>
void for_each_in_stretch(const Store& store, std::size_t stretch, const Visit& visit) {
    const Slot limit = std::min(store.records.limit(), (stretch + 1) * stretch_length);
    for (Slot slot = stretch * stretch_length; slot < limit; ++slot) {
        if (const Record record = store.records.current(slot)) visit(Access::instance(store, slot), record);
    }
}

}  // namespace ifcstep::detail
