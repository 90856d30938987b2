#pragma once

#include <algorithm>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// One attribute that refers to some instance.
struct Referrer {
    ShortSlot source;
    std::uint32_t position;

    friend auto operator<=>(const Referrer&, const Referrer&) = default;
};

/// Who refers to each instance: one sorted table, and what edits have struck from it and added to it.
/// The references of a removed instance stay, which makes removing cheap; callers skip them.
class ReferrerIndex {
public:
    /// Whose references are indexed.
    enum class Sources { all, relationships };

    ReferrerIndex(const Store& store, Sources sources);

    void update(Slot source, const Record& before, const Record& after);

    /// In no order, and perhaps more than once.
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
        for (const Referrer& referrer : listed(target)) {
            if (!struck_[place_of(referrer)] && test(referrer)) return true;
        }
        if (added_.empty()) return false;
        const auto added = added_.find(target);
        return added != added_.end() && std::any_of(added->second.begin(), added->second.end(), test);
    }

private:
    std::span<const Referrer> listed(Slot target) const noexcept {
        if (target >= starts_.size() - 1) return {};
        return {table_.data() + starts_[target], table_.data() + starts_[target + 1]};
    }
    std::size_t place_of(const Referrer& listed_one) const noexcept {
        return static_cast<std::size_t>(&listed_one - table_.data());
    }
    void set_present(Slot target, Referrer referrer, bool is_present);

    const Store& store_;
    Sources sources_;
    std::vector<std::size_t> starts_;
    std::vector<Referrer> table_;
    std::vector<bool> struck_;
    std::unordered_map<Slot, std::set<Referrer>> added_;
};

}  // namespace ifcstep::detail
