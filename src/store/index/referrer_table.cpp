// A counting sort in two rounds, in which no two threads write to one place. First each run of sources deals its
// references into buckets by target. Then each bucket, which fits in the cache, takes its share of every run in order.

#include "store/index/referrer_table.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <numeric>

#include "base/bit_set.hpp"
#include "base/os/threads.hpp"
#include "store/values/references.hpp"

namespace ifcstep::detail {
namespace {

constexpr std::size_t sources_per_run = 16384;

struct Arrow {
    ShortSlot target;
    /// Counted from the first of its run.
    std::uint16_t source;
    std::uint8_t position;
};

/// Cuts the targets into ranges.
class Buckets {
public:
    explicit Buckets(std::size_t targets) noexcept
        : targets_(targets), bits_(std::max(14, static_cast<int>(std::bit_width(targets)) - 8)) {}

    std::size_t size() const noexcept { return of(targets_) + 1; }
    std::size_t of(Slot target) const noexcept { return target >> bits_; }
    Slot first(std::size_t bucket) const noexcept { return std::min(bucket << bits_, targets_); }

private:
    std::size_t targets_;
    int bits_;
};

/// The references of some consecutive sources.
struct ArrowRun {
    Arrow* arrows = nullptr;
    /// By bucket, and one more for the end.
    std::vector<std::size_t> starts;
    ReferrerTable::Overflow overflow;

    std::span<const Arrow> operator[](std::size_t bucket) const {
        return {arrows + starts[bucket], arrows + starts[bucket + 1]};
    }
};

BitSet slots_of_relationships(const Store& store) {
    BitSet slots(store.records.limit());
    for (Symbol symbol = 0; symbol < store.symbols.size(); ++symbol) {
        if (store.binding(symbol).is_relationship)
            store.types().for_each(symbol, [&](Slot slot) { slots.insert(slot); });
    }
    return slots;
}

/// What one thread keeps from run to run.
class alignas(64) ArrowGatherer {
public:
    /// Without `sources`, every slot is one.
    ArrowRun gather(const Store& store, const std::optional<BitSet>& sources, const Buckets& buckets, Slot first) {
        ArrowRun run;
        found_.clear();
        const IdIndex& ids = store.ids();
        const Slot limit = std::min(first + sources_per_run, store.records.limit());
        const auto gather_from = [&](Slot slot) {
            const Record record = store.records.current(slot);
            if (!record) return;
            std::uint32_t position = 0;
            for (const Value value : Access::values(store, record)) {
                for_each_reference(value, [&](const Value& reference) {
                    const Slot target = ids.find(referenced_id(reference));
                    if (target == no_slot) return;
                    if (position > UINT8_MAX) [[unlikely]]
                        return run.overflow.push_back({target, {static_cast<ShortSlot>(slot), position}});
                    found_.push_back({static_cast<ShortSlot>(target), static_cast<std::uint16_t>(slot - first),
                                      static_cast<std::uint8_t>(position)});
                });
                ++position;
            }
        };
        if (sources) {
            sources->for_each_between(first, limit, gather_from);
        } else {
            for (Slot slot = first; slot < limit; ++slot) gather_from(slot);
        }
        deal(buckets, run);
        return run;
    }

private:
    /// Filling from the back leaves each start in place, and the arrows in order.
    void deal(const Buckets& buckets, ArrowRun& run) {
        run.starts.resize(buckets.size() + 1);
        if (found_.empty()) return;
        for (const Arrow& arrow : found_) ++run.starts[buckets.of(arrow.target)];
        std::partial_sum(run.starts.begin(), run.starts.end(), run.starts.begin());
        arena_.expect(found_.size() * sizeof(Arrow) * 16);
        run.arrows = static_cast<Arrow*>(arena_.allocate(found_.size() * sizeof(Arrow), alignof(Arrow)));
        for (auto arrow = found_.rbegin(); arrow != found_.rend(); ++arrow)
            run.arrows[--run.starts[buckets.of(arrow->target)]] = *arrow;
    }

    std::vector<Arrow> found_;
    Arena arena_;
};

/// Where each bucket begins in the table, and where the last ends.
std::vector<std::size_t> starts_of(const Buckets& buckets, const std::vector<ArrowRun>& runs) {
    std::vector<std::size_t> starts(buckets.size() + 1);
    for (const ArrowRun& run : runs) {
        for (std::size_t bucket = 0; bucket < starts.size(); ++bucket) starts[bucket] += run.starts[bucket];
    }
    if (starts.back() > UINT32_MAX) throw Error(ErrorKind::limit, "at most 4,294,967,295 references can be indexed");
    return starts;
}

}  // namespace

ReferrerTable::ReferrerTable(const Store& store, Sources sources, Overflow& overflow)
    : targets_(store.records.limit()), starts_((targets_ + 1) * sizeof(std::uint32_t)) {
    const Buckets buckets(targets_);
    std::vector<ArrowRun> runs(targets_ / sources_per_run + 1);
    std::deque<ArrowGatherer> gatherers(std::min<std::size_t>(os::thread_count(store.threads), runs.size()));
    const auto threads = static_cast<unsigned>(gatherers.size());
    store.ids();  // On all threads, rather than on one for which the others wait.
    std::optional<BitSet> wanted;
    if (sources != Sources::all) wanted = slots_of_relationships(store);
    os::for_each_task(runs.size(), threads, [&](std::size_t run, unsigned worker) {
        runs[run] = gatherers[worker].gather(store, wanted, buckets, run * sources_per_run);
    });
    for (const ArrowRun& run : runs) overflow.insert(overflow.end(), run.overflow.begin(), run.overflow.end());

    const std::vector<std::size_t> bucket_starts = starts_of(buckets, runs);
    sources_ = os::Pages((bucket_starts.back() + 1) * sizeof(ShortSlot));
    positions_ = os::Pages(bucket_starts.back() + 1);
    starts()[targets_] = static_cast<std::uint32_t>(bucket_starts.back());
    os::for_each_task(buckets.size(), threads, [&](std::size_t bucket, unsigned) {
        std::uint32_t* const ends = starts();
        for (const ArrowRun& run : runs) {
            for (const Arrow& arrow : run[bucket]) ++ends[arrow.target];
        }
        auto end = static_cast<std::uint32_t>(bucket_starts[bucket]);
        for (Slot target = buckets.first(bucket), limit = buckets.first(bucket + 1); target < limit; ++target)
            ends[target] = end += ends[target];
        for (std::size_t run = runs.size(); run-- > 0;) {
            const std::span<const Arrow> arrows = runs[run][bucket];
            for (auto arrow = arrows.rbegin(); arrow != arrows.rend(); ++arrow) {
                const std::uint32_t place = --ends[arrow->target];
                this->sources()[place] = static_cast<ShortSlot>(run * sources_per_run + arrow->source);
                positions()[place] = arrow->position;
            }
        }
    });
}

std::pair<std::size_t, std::size_t> ReferrerTable::places_of(Slot target, Referrer referrer) const noexcept {
    const auto [first, limit] = places_of(target);
    const auto [first_own, own_limit] = std::equal_range(sources() + first, sources() + limit, referrer.source);
    const auto [first_same, same_limit] = std::equal_range(positions() + (first_own - sources()),
                                                           positions() + (own_limit - sources()), referrer.position);
    return {static_cast<std::size_t>(first_same - positions()), static_cast<std::size_t>(same_limit - positions())};
}

}  // namespace ifcstep::detail
