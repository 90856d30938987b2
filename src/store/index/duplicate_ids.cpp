#include "store/index/duplicate_ids.hpp"

#include "base/os/threads.hpp"
#include "store/index/id_index.hpp"

namespace ifcstep::detail {
namespace {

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
    const IdSummary& ids = records.read_ids();
    const std::size_t tasks = threads_for_ids(records, threads);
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

std::vector<Slot> find_duplicates(const RecordTable& records, unsigned threads) {
    const IdSummary& ids = records.read_ids();
    if (ids.ascends) return {};
    if (records.has_ids_within(ids_worth_a_bit)) return find_dense_duplicates(records, threads);
    std::vector<Slot> duplicates;
    IdMap<bool> seen;
    seen.reserve(records.size());
    find_duplicates_between(records, ids.lowest, ids.highest, duplicates,
                            [&](Id id) { return seen.emplace(id, true).second; });
    return duplicates;
}

}  // namespace ifcstep::detail
