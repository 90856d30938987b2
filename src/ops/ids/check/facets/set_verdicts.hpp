#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "ops/ids/check/verdict.hpp"

namespace ifcstep::ids {

/// The verdicts on property sets. Most sets are small and belong to one object, so keeping all would cost more than
/// it saves. Only the verdicts on large sets last; the others stay until their place is needed.
class SetVerdicts {
public:
    /// Stands for the sets that a verdict depends on.
    using Key = std::vector<std::size_t>;

    const Verdict* find(const Facet& facet, const Key& key) const {
        if (const Entry& entry = recent_[place_of(facet, key)]; entry.facet == &facet && entry.key == key)
            return &entry.verdict;
        const auto lasting = lasting_.find(key);
        if (lasting == lasting_.end()) return nullptr;
        const auto verdict = lasting->second.find(&facet);
        return verdict != lasting->second.end() ? &verdict->second : nullptr;
    }

    /// What it gives holds until the next call.
    const Verdict& add(const Facet& facet, const Key& key, std::size_t members, Verdict verdict) {
        if (members > most_members_of_small_set) return lasting_[key][&facet] = std::move(verdict);
        Entry& entry = recent_[place_of(facet, key)];
        entry.facet = &facet;
        entry.key = key;
        return entry.verdict = std::move(verdict);
    }

private:
    static constexpr std::size_t most_members_of_small_set = 200;
    static constexpr std::size_t places = 1021;

    struct Entry {
        const Facet* facet = nullptr;
        Key key;
        Verdict verdict;
    };

    static std::size_t place_of(const Facet& facet, const Key& key) noexcept {
        std::size_t hash = std::hash<const Facet*>()(&facet) / sizeof(Facet);
        for (const std::size_t part : key) hash = hash * 131 + part;
        return hash % places;
    }

    std::vector<Entry> recent_ = std::vector<Entry>(places);
    std::map<Key, std::map<const Facet*, Verdict>> lasting_;
};

}  // namespace ifcstep::ids
