#include "store/index/referrer_index.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>

#include "base/os/threads.hpp"
#include "store/records/extent.hpp"
#include "store/records/prefetch.hpp"
#include "store/values/references.hpp"

namespace ifcstep::detail {
namespace {

struct Arrow {
    ShortSlot target;
    Referrer referrer;
};

void append_arrows(const Store& store, const IdIndex& ids, Slot slot, std::vector<Arrow>& arrows) {
    const Record record = store.records.current(slot);
    if (!record) return;
    Referrer referrer{static_cast<ShortSlot>(slot), 0};
    for (const Value value : Access::values(store, record)) {
        for_each_reference(value, [&](const Value& reference) {
            if (const Slot target = ids.find(referenced_id(reference)); target != no_slot)
                arrows.push_back({static_cast<ShortSlot>(target), referrer});
        });
        ++referrer.position;
    }
}

/// The references of `count` instances, in their order and in several pieces.
template <class SlotAt>
std::vector<std::vector<Arrow>> arrows_from(const Store& store, std::size_t count, const SlotAt& slot_at) {
    constexpr std::size_t slots_per_task = 16384;
    constexpr std::size_t look_ahead = 8;
    const IdIndex& ids = store.ids();
    std::vector<std::vector<Arrow>> found(count / slots_per_task + 1);
    os::for_each_task(found.size(), store.threads, [&](std::size_t task, unsigned) {
        std::vector<Arrow> arrows;
        const std::size_t limit = std::min(count, (task + 1) * slots_per_task);
        for (std::size_t number = task * slots_per_task; number < limit; ++number) {
            const Slot slot = slot_at(number);
            // Records that lie far apart would each be waited for.
            if (number + look_ahead < limit && slot_at(number + look_ahead) != slot + look_ahead) {
                prefetch(store.records.current(slot_at(number + look_ahead)));
            }
            append_arrows(store, ids, slot, arrows);
        }
        found[task] = std::move(arrows);
    });
    return found;
}

std::vector<std::vector<Arrow>> arrows_from(const Store& store, ReferrerIndex::Sources sources) {
    if (sources == ReferrerIndex::Sources::all) return arrows_from(store, store.records.limit(), std::identity());
    std::vector<ShortSlot> slots;
    for (Symbol symbol = 0; symbol < store.symbols.size(); ++symbol) {
        if (!store.binding(symbol).is_relationship) continue;
        const std::span<const ShortSlot> some = store.types()[symbol];
        const auto added = slots.insert(slots.end(), some.begin(), some.end());
        std::inplace_merge(slots.begin(), added, slots.end());
    }
    return arrows_from(store, slots.size(), [&](std::size_t number) { return slots[number]; });
}

std::vector<Slot> sorted_targets(const Store& store, const Record& record, std::size_t position) {
    std::vector<Slot> targets;
    if (!record || position >= record.size()) return targets;
    for_each_reference(Access::values(store, record)[position], [&](const Value& reference) {
        if (const Slot target = store.ids().find(referenced_id(reference)); target != no_slot)
            targets.push_back(target);
    });
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    return targets;
}

std::vector<Slot> without(const std::vector<Slot>& all, const std::vector<Slot>& some) {
    std::vector<Slot> rest;
    std::set_difference(all.begin(), all.end(), some.begin(), some.end(), std::back_inserter(rest));
    return rest;
}

}  // namespace

ReferrerIndex::ReferrerIndex(const Store& store, Sources sources)
    : store_(store), sources_(sources), starts_(store.records.limit() + 1) {
    std::vector<std::vector<Arrow>> found = arrows_from(store, sources);

    // A counting sort. Filling from the back leaves each target's start in place and its referrers in order.
    for (const std::vector<Arrow>& arrows : found) {
        for (const Arrow& arrow : arrows) ++starts_[arrow.target];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    table_.resize(starts_.back());
    struck_.resize(table_.size());
    for (; !found.empty(); found.pop_back()) {
        for (auto arrow = found.back().rbegin(); arrow != found.back().rend(); ++arrow) {
            table_[--starts_[arrow->target]] = arrow->referrer;
        }
    }
}

void ReferrerIndex::update(Slot source, const Record& before, const Record& after) {
    if (!after || (sources_ == Sources::relationships && !store_.binding(after.symbol()).is_relationship)) return;
    for (const std::size_t position : changed_positions(store_, before, after)) {
        const Referrer referrer{static_cast<ShortSlot>(source), static_cast<std::uint32_t>(position)};
        const std::vector<Slot> old_targets = sorted_targets(store_, before, position);
        const std::vector<Slot> new_targets = sorted_targets(store_, after, position);
        for (const Slot target : without(old_targets, new_targets)) set_present(target, referrer, false);
        for (const Slot target : without(new_targets, old_targets)) set_present(target, referrer, true);
    }
}

void ReferrerIndex::set_present(Slot target, Referrer referrer, bool is_present) {
    const std::span<const Referrer> all = listed(target);
    const auto [first, last] = std::equal_range(all.begin(), all.end(), referrer);
    for (auto same = first; same != last; ++same) struck_[place_of(*same)] = !is_present;
    if (first != last) return;
    if (is_present) {
        added_[target].insert(referrer);
    } else {
        added_[target].erase(referrer);
    }
}

}  // namespace ifcstep::detail
