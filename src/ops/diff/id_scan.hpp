#pragma once

// Pairs the instances of two states of a file by id, on all threads, and passes over those whose text is the same.

#include <ifcstep/model.hpp>

#include <algorithm>
#include <iterator>
#include <vector>

#include "base/compiler.hpp"
#include "base/in_order.hpp"
#include "base/os/threads.hpp"
#include "ifc/step_counter.hpp"
#include "store/records/stretches.hpp"

namespace ifcstep::ops::diffing {

/// The fewer of those that the two were read with.
inline unsigned threads_for(const Model& before, const Model& after) noexcept {
    return std::min(os::thread_count(detail::Access::store(before).threads),
                    os::thread_count(detail::Access::store(after).threads));
}

template <class Item>
void move_to_end(std::vector<Item>& some, std::vector<Item>& all) {
    all.insert(all.end(), std::make_move_iterator(some.begin()), std::make_move_iterator(some.end()));
    some.clear();
}

/// What has become of the instances in one stretch of the older model.
template <class Found, class Compare>
IFCSTEP_FLATTEN void compare_stretch(const detail::Store& before, std::size_t stretch, const detail::Store& after,
                                     Found& found, const Compare& compare) {
    detail::for_each_in_stretch(before, stretch, [&](Instance old_instance, const detail::Record& old_record) {
        const std::optional<detail::Slot> slot = after.find(old_record.id);
        if (!slot) return found.removed.push_back(old_instance);
        // This spares finding where the two end.
        const std::string_view old_text = before.records.text_between(old_instance.index(), old_instance.index() + 1);
        if (old_text.empty() || old_text != after.records.text_between(*slot, *slot + 1)) {
            compare(old_instance, detail::Access::instance(after, *slot), found);
        }
    });
}

template <class Found>
IFCSTEP_FLATTEN void find_added(const detail::Store& before, std::size_t stretch, const detail::Store& after,
                                Found& found) {
    detail::for_each_in_stretch(after, stretch, [&](Instance instance, const detail::Record& record) {
        if (!before.find(record.id)) found.added.push_back(instance);
    });
}

/// `Found` has the vectors `added`, `removed` and `changed`, which come to be in file order. The last is filled by
/// `compare(old_instance, new_instance, Found&)`, which any thread may call.
template <class Found, class Compare>
Found scan_by_id(const Model& before, const Model& after, ifc::StepCounter& steps, const Compare& compare) {
    const detail::Store& old_store = detail::Access::store(before);
    const detail::Store& new_store = detail::Access::store(after);
    Found found;
    const auto go_through = [&](const detail::Store& store, const auto& examine) {
        io::make_in_order<Found>(
            detail::count_stretches(store), threads_for(before, after),
            [&](std::size_t stretch, Found& some, unsigned /*worker*/) { examine(stretch, some); },
            [&](std::size_t stretch, Found& some) {
                move_to_end(some.added, found.added);
                move_to_end(some.removed, found.removed);
                move_to_end(some.changed, found.changed);
                const std::size_t length = detail::stretch_length(store);
                steps.count(std::min(length, store.records.limit() - stretch * length));
            });
    };
    go_through(old_store, [&](std::size_t stretch, Found& some) {
        compare_stretch(old_store, stretch, new_store, some, compare);
    });
    if (before.size() - found.removed.size() < after.size()) {
        go_through(new_store,
                   [&](std::size_t stretch, Found& some) { find_added(old_store, stretch, new_store, some); });
    }
    return found;
}

}  // namespace ifcstep::ops::diffing
