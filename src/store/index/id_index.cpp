#include "store/index/id_index.hpp"

#include "base/os/random.hpp"
#include "base/os/threads.hpp"

namespace ifcstep::detail {

std::uint64_t IdHash::random_multiplier() {
    static const std::uint64_t multiplier = os::random_word() | 1U;
    return multiplier;
}

unsigned threads_for_ids(const RecordTable& records, unsigned threads) noexcept {
    constexpr std::size_t instances_worth_a_thread = 200'000;
    const std::size_t worth = records.read_limit() / instances_worth_a_thread + 1;
    return static_cast<unsigned>(std::min<std::size_t>(os::thread_count(threads), worth));
}

IdIndex::IdIndex(const RecordTable& records, unsigned threads) {
    const IdSummary& ids = records.read_ids();
    const auto hash = [&](Slot slot, Id id, Symbol) { add(id, slot); };
    if (!records.has_ids_within(ids.ascends ? ids_worth_a_bit : ids_worth_a_slot)) {
        hashed_.reserve(records.limit());
        records.for_each_known(hash);
        return;
    }

    lowest_ = ids.lowest;
    places_ = ids.highest - ids.lowest + 1;
    if (!ids.ascends) {
        list_ids(records, threads);
    } else if (places_ != records.read_limit()) {
        rank_ids(records);
    }
    records.for_each_created(hash);
}

void IdIndex::rank_ids(const RecordTable& records) {
    form_ = Form::ranked;
    words_.resize(places_ / word_bits + 1);
    for (const Segment& segment : records.segments()) {
        records.for_each_known(segment, [lowest = lowest_, words = words_.data()](Slot, Id id, Symbol) {
            words[(id - lowest) / word_bits].bits |= 1U << (id - lowest) % word_bits;
        });
    }
    ShortSlot bits_before = 0;
    for (Word& word : words_) word.bits_before = std::exchange(bits_before, bits_before + count_bits(word.bits));
}

void IdIndex::list_ids(const RecordTable& records, unsigned threads) {
    form_ = Form::listed;
    list_ = os::Pages(places_ * sizeof(ShortSlot));
    const auto enter = [lowest = lowest_, slots = list()](Slot slot, Id id, Symbol) {
        slots[id - lowest] = static_cast<ShortSlot>(slot + 1);
    };
    // Each thread takes one part of the file, so that they mostly touch different pages.
    const std::vector<Segment>& segments = records.segments();
    const unsigned parts = threads_for_ids(records, threads);
    os::for_each_task(parts, parts, [&](std::size_t part, unsigned) {
        const std::size_t limit = (part + 1) * segments.size() / parts;
        for (std::size_t number = part * segments.size() / parts; number < limit; ++number)
            records.for_each_known(segments[number], enter);
    });
}

Slot IdIndex::find_hashed(Id id) const noexcept {
    const auto found = hashed_.find(id);
    return found != hashed_.end() ? found->second : no_slot;
}

}  // namespace ifcstep::detail
