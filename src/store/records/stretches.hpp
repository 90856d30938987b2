#pragma once

// A model is shared among threads in stretches of slots, which are the same however many threads there are.

#include <algorithm>

#include "store/records/access.hpp"

namespace ifcstep::detail {

/// Shorter where records are long, as in a terrain.
inline std::size_t stretch_length(const Store& store) noexcept {
    constexpr std::size_t most_slots = 4096;
    constexpr std::size_t most_bytes = std::size_t{1} << 20U;
    const std::size_t record_bytes = store.source.text.size() / (store.records.read_limit() + 1) + 1;
    return std::clamp<std::size_t>(most_bytes / record_bytes, 1, most_slots);
}

inline std::size_t count_stretches(const Store& store) noexcept {
    return (store.records.limit() + stretch_length(store) - 1) / stretch_length(store);
}

/// Calls `visit(instance, record)` for the instances of one stretch, in order.
template <class Visit>
void for_each_in_stretch(const Store& store, std::size_t stretch, const Visit& visit) {
    const std::size_t length = stretch_length(store);
    const Slot limit = std::min(store.records.limit(), (stretch + 1) * length);
    for (Slot slot = stretch * length; slot < limit; ++slot) {
        if (const Record record = store.records.current(slot)) visit(Access::instance(store, slot), record);
    }
}

}  // namespace ifcstep::detail
