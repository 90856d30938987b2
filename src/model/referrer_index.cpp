#include "model/referrer_index.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "model/references.hpp"
#include "os/threads.hpp"

namespace ifcstep::detail {
namespace {

struct Arrow {
    ShortSlot target;
    Referrer referrer;
};

std::vector<Arrow> arrows_from(const Store& store, Slot first, Slot limit) {
    const IdIndex& ids = store.ids();
    std::vector<Arrow> arrows;
    for (Slot slot = first; slot < limit; ++slot) {
        const Record record = store.records.current(slot);
        if (!record) continue;
        Referrer referrer{static_cast<ShortSlot>(slot), 0};
        for (const Value value : Access::values(store, record)) {
            for_each_reference(value, [&](Id id) {
                if (const std::optional<Slot> target = ids.find(id))
                    arrows.push_back({static_cast<ShortSlot>(*target), referrer});
            });
            ++referrer.position;
        }
    }
    return arrows;
}

std::vector<Slot> sorted_targets(const Store& store, const Record& record, std::size_t position) {
    std::vector<Slot> targets;
    if (!record || position >= record.size()) return targets;
    for_each_reference(Access::values(store, record)[position], [&](Id id) {
        if (const std::optional<Slot> target = store.ids().find(id)) targets.push_back(*target);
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

ReferrerIndex::ReferrerIndex(const Store& store) : store_(store), starts_(store.records.limit() + 1) {
    constexpr std::size_t slots_per_task = 16384;
    const Slot limit = store.records.limit();
    std::vector<std::vector<Arrow>> found(limit / slots_per_task + 1);
    os::for_each_task(found.size(), store.threads, [&](std::size_t task, unsigned) {
        found[task] = arrows_from(store, task * slots_per_task, std::min(limit, (task + 1) * slots_per_task));
    });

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
    if (!after) return;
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
