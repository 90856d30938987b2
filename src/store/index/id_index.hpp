#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <vector>

#include "base/compiler.hpp"
#include "base/os/pages.hpp"
#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// Hashes ids in a way that no file can foresee, so that none can make them all collide.
struct IdHash {
    std::size_t operator()(Id id) const noexcept { return static_cast<std::size_t>(id * multiplier); }

    static std::uint64_t random_multiplier();
    std::uint64_t multiplier = random_multiplier();
};

template <class Mapped>
using IdMap = boost::unordered_flat_map<Id, Mapped, IdHash>;

/// Up to so many ids in their range for each instance, a bit or a slot for each id costs no more than hashing would.
inline constexpr Id ids_worth_a_bit = 64;
inline constexpr Id ids_worth_a_slot = 8;

/// How many of `threads` a pass over the ids is worth.
unsigned threads_for_ids(const RecordTable& records, unsigned threads) noexcept;

/// From id to slot. Ids are never reused, so a removed instance stays in it.
///
/// The ids that were read are kept in the cheapest form that fits them. Those that fit none, and new ones, are hashed.
class IdIndex {
public:
    IdIndex(const RecordTable& records, unsigned threads);

    void add(Id id, Slot slot) { hashed_.emplace(id, static_cast<ShortSlot>(slot)); }

    /// `no_slot` if there is none.
    IFCSTEP_ALWAYS_INLINE Slot find(Id id) const noexcept {
        if (const Id place = id - lowest_; place < places_) [[likely]] {
            if (form_ == Form::counted) return place;
            if (form_ == Form::listed) {
                if (const ShortSlot listed = list()[place]; listed != 0) [[likely]]
                    return listed - 1;
            } else if (const Word& word = words_[place / word_bits]; (word.bits >> place % word_bits & 1U) != 0)
                [[likely]] {
                return word.bits_before + count_bits(word.bits & ((1U << place % word_bits) - 1));
            }
        }
        return find_hashed(id);
    }

private:
    enum class Form {
        /// They ascend one by one, as most exporters write them, so an id's place in their range is its slot.
        counted,
        /// They ascend with gaps. Each place has a bit, and the number of set bits below it is the slot.
        ranked,
        /// They are in any order, with few gaps. Each place has its slot plus one, or 0.
        listed,
    };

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

    void rank_ids(const RecordTable& records);
    void list_ids(const RecordTable& records, unsigned threads);
    ShortSlot* list() const noexcept { return reinterpret_cast<ShortSlot*>(list_.data()); }
    IFCSTEP_NOINLINE Slot find_hashed(Id id) const noexcept;

    Form form_ = Form::counted;
    /// The range of ids that the form covers.
    Id lowest_ = 0;
    Id places_ = 0;
    std::vector<Word> words_;
    os::Pages list_;
    IdMap<ShortSlot> hashed_;
};

}  // namespace ifcstep::detail
