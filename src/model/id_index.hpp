#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <bit>
#include <vector>

#include "model/record_table.hpp"

namespace ifcstep::detail {

/// Hashes ids in a way that no file can foresee, so that none can make them all collide.
struct IdHash {
    std::size_t operator()(Id id) const noexcept { return static_cast<std::size_t>(id * multiplier); }

    static std::uint64_t random_multiplier();
    std::uint64_t multiplier = random_multiplier();
};

template <class Mapped>
using IdMap = boost::unordered_flat_map<Id, Mapped, IdHash>;

/// The slots whose id an earlier slot has, in file order. It costs nothing where ids ascend.
std::vector<Slot> find_duplicates(const RecordTable& records, unsigned threads);

/// From id to slot. Ids are never reused, so a removed instance stays in it.
///
/// It has one bit for each id in the range that the file uses. The number of set bits below an id is its
/// rank, and in a file that ascends that is its slot. Ids too scattered for that, and new ones, are hashed.
class IdIndex {
public:
    explicit IdIndex(const RecordTable& records);

    void add(Id id, Slot slot) { hashed_.emplace(id, static_cast<ShortSlot>(slot)); }

    /// `no_slot` if there is none.
    [[gnu::always_inline]] Slot find(Id id) const noexcept {
        const Id place = id - lowest_;
        if (place / word_bits < words_.size() && (words_[place / word_bits].bits >> place % word_bits & 1U) != 0)
            [[likely]] {
            return slot_of_rank_.empty() ? rank(place) : slot_of_rank_[rank(place)];
        }
        return find_hashed(id);
    }

private:
    static constexpr unsigned word_bits = 32;

    struct Word {
        std::uint32_t bits = 0;
        ShortSlot bits_before = 0;
    };

    /// The baseline x86-64 has no instruction for this, and the library's fallback is a call.
    static constexpr std::uint32_t count_bits(std::uint32_t bits) noexcept {
        bits -= bits >> 1U & 0x55555555U;
        bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
        return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
    }

    Slot rank(Id place) const noexcept {
        const Word& word = words_[place / word_bits];
        return word.bits_before + count_bits(word.bits & ((1U << place % word_bits) - 1));
    }
    [[gnu::noinline]] Slot find_hashed(Id id) const noexcept;

    Id lowest_ = 0;
    std::vector<Word> words_;
    std::vector<ShortSlot> slot_of_rank_;
    IdMap<ShortSlot> hashed_;
};

}  // namespace ifcstep::detail
