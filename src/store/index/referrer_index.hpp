#pragma once

#include <algorithm>
#include <set>
#include <unordered_map>

#include "store/index/counted_bits.hpp"
#include "store/index/referrer_table.hpp"

namespace ifcstep::detail {

/// Who refers to each instance, once for each reference: a table, and what edits have removed from it and added to it.
class ReferrerIndex {
public:
    ReferrerIndex(const Store& store, Sources sources) : ReferrerIndex(store, sources, {}) {}

    void update(Slot source, const Record& before, const Record& after);
    /// For one reference that an instance of this type gains or loses.
    void update(Symbol symbol, Referrer referrer, Id target, bool is_gained);

    /// Without visiting them.
    std::size_t count(Slot target) const noexcept;

    /// In file order until the model is edited, and then in no order.
    template <class Visit>
    void for_each(Slot target, const Visit& visit) const {
        any_of(target, [&](const Referrer& referrer) {
            visit(referrer);
            return false;
        });
    }

    /// The same, until `test` holds for one.
    template <class Test>
    bool any_of(Slot target, const Test& test) const {
        const auto [first, limit] = table_.places_of(target);
        for (std::size_t place = first; (place = removed_.next_clear(place, limit)) < limit; ++place) {
            if (test(table_[place])) return true;
        }
        if (added_.empty()) return false;
        const auto added = added_.find(target);
        return added != added_.end() && std::any_of(added->second.begin(), added->second.end(), test);
    }

private:
    ReferrerIndex(const Store& store, Sources sources, ReferrerTable::Overflow overflow);

    bool covers(Symbol symbol) const;
    void add(Id target, Referrer referrer);
    void remove(Id target, Referrer referrer);

    const Store& store_;
    Sources sources_;
    ReferrerTable table_;
    /// By place in the table. Of equal entries, the first are the removed ones.
    CountedBits removed_{table_.size()};
    std::unordered_map<Slot, std::multiset<Referrer>> added_;
};

}  // namespace ifcstep::detail
