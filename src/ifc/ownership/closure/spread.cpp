// In each round the pending instances are shared out. A thread follows its share depth first for a limited number of
// steps, and leaves the rest for the next round. Marks only rise, so the order plays no part in the result.

#include "ifc/ownership/closure/spread.hpp"

#include <algorithm>
#include <atomic>

#include "base/bit_set.hpp"
#include "base/compiler.hpp"
#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "base/sorting.hpp"
#include "ifc/ownership/closure/companions.hpp"
#include "store/records/prefetch.hpp"

namespace ifcstep::ifc {
namespace {

using detail::ShortSlot;

struct alignas(64) Share {
    std::vector<ShortSlot> pending;
    std::vector<ShortSlot> to_check;
    std::vector<Instance> links;
};

/// Gives how many instances it has added.
IFCSTEP_FLATTEN std::size_t follow_share(const Model& model, const ClosureOptions& options, InclusionMarks& marks,
                                         Share& share) {
    constexpr std::size_t most_steps = 32768;
    const detail::Store& store = detail::Access::store(model);
    const Ownership& ownership = Ownership::of(model);
    const Companions companions(ownership, options);
    std::size_t count = 0;
    const auto add = [&](Instance instance, Inclusion inclusion) {
        std::atomic<Inclusion>& mark = marks.cell(instance);
        Inclusion before = mark.load(std::memory_order_relaxed);
        do {
            if (before >= inclusion) return;
        } while (!mark.compare_exchange_weak(before, inclusion, std::memory_order_relaxed));
        if (before == Inclusion::left_behind) ++count;
        share.pending.push_back(static_cast<ShortSlot>(instance.index()));
    };
    const auto meet = [&](const Referrer& link, const EntityRoles& roles) {
        if (roles.from_side != nullptr && marks[link.instance] == Inclusion::left_behind)
            share.links.push_back(link.instance);
    };
    std::vector<ShortSlot> batch;
    for (std::size_t steps = 0; steps < most_steps && !share.pending.empty(); steps += batch.size()) {
        take_batch(store, !options.references_only, share.pending, batch);
        for (const ShortSlot slot : batch) {
            const Instance instance = detail::Access::instance(store, slot);
            const EntityRoles& roles = ownership[instance];
            if (needs_checks(roles)) share.to_check.push_back(slot);
            companions.for_each(instance, roles, marks[instance] == Inclusion::chosen, add, meet);
        }
    }
    return count;
}

}  // namespace

void sort_slots(std::vector<ShortSlot>& slots, std::size_t limit) {
    if (slots.size() < limit / 512) {
        sort_and_drop_repeats(slots);
        return;
    }
    BitSet set(limit);
    for (const ShortSlot slot : slots) set.insert(slot);
    slots.clear();
    set.for_each([&](std::size_t slot) { slots.push_back(static_cast<ShortSlot>(slot)); });
}

void take_batch(const detail::Store& store, bool with_referrers, std::vector<ShortSlot>& pending,
                std::vector<ShortSlot>& batch) {
    constexpr std::size_t batch_size = 32;
    const std::size_t rest = pending.size() - std::min(pending.size(), batch_size);
    batch.assign(pending.begin() + static_cast<std::ptrdiff_t>(rest), pending.end());
    pending.resize(rest);
    for (const ShortSlot slot : batch) detail::prefetch(store.records.outline(slot));
    if (!with_referrers) return;
    for (const ShortSlot slot : batch) {
        store.referrers().any_of(slot, [&](const detail::Referrer& first) {
            text::prefetch_line(store.records.outline(first.source).head);
            return true;
        });
    }
}

Spread spread_in_parallel(const Model& model, std::vector<ShortSlot> pending, const ClosureOptions& options,
                          std::size_t before, InclusionMarks& marks) {
    const unsigned threads = os::thread_count(detail::Access::store(model).threads);
    marks.cover(model.index_limit());
    std::atomic<std::size_t> count = 0;
    std::vector<std::uint8_t> is_to_check(model.index_limit());
    Spread spread;
    while (!pending.empty()) {
        // Neighbours in the file then share a thread and its cache.
        std::sort(pending.begin(), pending.end());
        std::vector<Share> shares(std::min(pending.size(), std::max(std::size_t{16} * threads, pending.size() / 256)));
        os::for_each_task(shares.size(), threads, [&](std::size_t task, unsigned worker) {
            const auto start_of = [&](std::size_t number) {
                return pending.data() + number * pending.size() / shares.size();
            };
            shares[task].pending.assign(std::reverse_iterator(start_of(task + 1)),
                                        std::reverse_iterator(start_of(task)));
            count += follow_share(model, options, marks, shares[task]);
            if (worker == 0) io::tell_progress(options.progress, before + count, model.size());
        });
        pending.clear();
        for (const Share& share : shares) {
            pending.insert(pending.end(), share.pending.begin(), share.pending.end());
            spread.links.insert(spread.links.end(), share.links.begin(), share.links.end());
            for (const ShortSlot slot : share.to_check) is_to_check[slot] = 1;
        }
    }
    for (std::size_t slot = 0; slot < is_to_check.size(); ++slot) {
        if (is_to_check[slot] != 0) spread.to_check.push_back(static_cast<ShortSlot>(slot));
    }
    std::erase_if(spread.links, [&](Instance link) { return marks[link] != Inclusion::left_behind; });
    spread.count = count;
    return spread;
}

}  // namespace ifcstep::ifc
