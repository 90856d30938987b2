#include "model/id_index.hpp"

#include <random>

#include "os/threads.hpp"

namespace ifcstep::detail {
namespace {

/// Whether a bit for each id in their range costs no more than hashing them would.
bool are_dense(const RecordTable& records) {
    constexpr Id most_ids_per_instance = 64;
    const IdSummary& ids = records.read_ids();
    return !ids.empty() && (ids.highest - ids.lowest) / most_ids_per_instance <= records.read_limit();
}

/// Adds the duplicates among the ids from `lowest` to `highest`; `is_new(id)` keeps track.
template <class IsNew>
void find_duplicates_between(const RecordTable& records, Id lowest, Id highest, std::vector<Slot>& duplicates,
                             const IsNew& is_new) {
    for (const Segment& segment : records.segments()) {
        if (segment.ids.highest < lowest || segment.ids.lowest > highest) continue;
        for (const Entry& entry : segment.entries) {
            const Id id = segment.record(entry).id;
            if (id - lowest <= highest - lowest && !is_new(id)) [[unlikely]]
                duplicates.push_back(segment.first_slot + static_cast<Slot>(&entry - segment.entries.data()));
        }
    }
}

std::vector<Slot> find_dense_duplicates(const RecordTable& records, unsigned threads) {
    constexpr std::size_t instances_worth_a_thread = 200'000;
    const IdSummary& ids = records.read_ids();
    const std::size_t tasks =
        std::min<std::size_t>(os::thread_count(threads), records.size() / instances_worth_a_thread + 1);
    const Id share = (ids.highest - ids.lowest) / tasks + 1;
    std::vector<std::vector<Slot>> found(tasks);
    os::for_each_task(tasks, threads, [&](std::size_t task, unsigned) {
        if (task * share > ids.highest - ids.lowest) return;
        const Id lowest = ids.lowest + task * share;
        std::vector<std::uint8_t> seen(share / 8 + 1);
        const Id highest = lowest + std::min(share - 1, ids.highest - lowest);
        find_duplicates_between(records, lowest, highest, found[task], [lowest, bytes = seen.data()](Id id) {
            std::uint8_t& byte = bytes[(id - lowest) / 8];
            const auto bit = static_cast<std::uint8_t>(1U << (id - lowest) % 8);
            return (std::exchange(byte, byte | bit) & bit) == 0;
        });
    });

    std::vector<Slot> duplicates;
    for (const std::vector<Slot>& some : found) duplicates.insert(duplicates.end(), some.begin(), some.end());
    std::sort(duplicates.begin(), duplicates.end());
    return duplicates;
}

}  // namespace

std::uint64_t IdHash::random_multiplier() {
    static const std::uint64_t multiplier = [] {
        std::random_device random;
        return std::uint64_t{random()} << 32U | random() | 1U;
    }();
    return multiplier;
}

std::vector<Slot> find_duplicates(const RecordTable& records, unsigned threads) {
    const IdSummary& ids = records.read_ids();
    if (ids.ascends) return {};
    if (are_dense(records)) return find_dense_duplicates(records, threads);
    std::vector<Slot> duplicates;
    IdMap<bool> seen;
    seen.reserve(records.size());
    find_duplicates_between(records, ids.lowest, ids.highest, duplicates,
                            [&](Id id) { return seen.emplace(id, true).second; });
    return duplicates;
}

IdIndex::IdIndex(const RecordTable& records) : lowest_(records.read_ids().lowest) {
    const Slot ranked = are_dense(records) ? records.read_limit() : 0;
    if (ranked != 0) words_.resize((records.read_ids().highest - lowest_) / word_bits + 1);
    hashed_.reserve(records.limit() - ranked);
    records.for_each_known([&, lowest = lowest_, words = words_.data()](Slot slot, Id id, Symbol) {
        if (slot >= ranked) return add(id, slot);
        words[(id - lowest) / word_bits].bits |= 1U << (id - lowest) % word_bits;
    });

    ShortSlot bits_before = 0;
    for (Word& word : words_) word.bits_before = std::exchange(bits_before, bits_before + count_bits(word.bits));
    if (records.read_ids().ascends) return;

    slot_of_rank_.resize(bits_before);
    records.for_each_known([&](Slot slot, Id id, Symbol) {
        if (slot < ranked) slot_of_rank_[rank(id - lowest_)] = static_cast<ShortSlot>(slot);
    });
}

Slot IdIndex::find_hashed(Id id) const noexcept {
    const auto found = hashed_.find(id);
    return found != hashed_.end() ? found->second : no_slot;
}

}  // namespace ifcstep::detail
