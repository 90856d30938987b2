#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ops/ids/document.hpp"
#include "store/records/symbols.hpp"

namespace ifcstep::ids {

/// From the best to the worst. `absent` differs from `mismatch` only to an optional requirement.
enum class Outcome { match, absent, mismatch };

inline bool satisfies(Outcome outcome, IdsCardinality cardinality) noexcept {
    if (cardinality == IdsCardinality::optional) return outcome != Outcome::mismatch;
    return (outcome == Outcome::match) == (cardinality == IdsCardinality::required);
}

/// What an object has, whether or not that is wanted. The members are those of `IdsFinding`.
struct Evidence {
    std::optional<std::string> found{};
    std::string reason{};
};

/// All objects are judged without words, which cost more than all else. Those that get reported are judged again.
enum class Mode { counting, explaining };

struct Verdict {
    Outcome outcome = Outcome::absent;
    std::optional<Evidence> evidence{};
};

template <class Explain>
Verdict make_verdict(Mode mode, Outcome outcome, const Explain& explain) {
    return mode == Mode::counting ? Verdict{outcome} : Verdict{outcome, explain()};
}

/// The verdicts on what objects share: sets, types and materials. Its size is fixed, since most sets are not shared,
/// and one that is needed often is seldom pushed out.
class RecentVerdicts {
public:
    /// `indexes` are those of the instances that the verdict depends on. `judge` must not use this cache.
    template <class Judge>
    const Verdict& get(const Facet& facet, std::span<const std::size_t> indexes, const Judge& judge) {
        if (entries_.empty()) entries_.resize(places);
        std::size_t hash = std::hash<const Facet*>()(&facet) / sizeof(Facet);
        for (const std::size_t index : indexes) hash = hash * 131 + index;
        Entry& entry = entries_[hash % places];
        if (entry.facet != &facet || !std::equal(indexes.begin(), indexes.end(), entry.key.begin(), entry.key.end())) {
            entry.verdict = judge();
            entry.facet = &facet;
            entry.key.assign(indexes.begin(), indexes.end());
        }
        return entry.verdict;
    }

    template <class Judge>
    const Verdict& get(const Facet& facet, Instance instance, const Judge& judge) {
        const std::size_t index = instance.index();
        return get(facet, {&index, 1}, judge);
    }

private:
    static constexpr std::size_t places = 2039;

    struct Entry {
        const Facet* facet = nullptr;
        std::vector<std::size_t> key;
        Verdict verdict;
    };

    std::vector<Entry> entries_;
};

/// What a facet makes of each of a model's entities, worked out when it is first needed.
template <class Answer>
class AnswersByEntity {
public:
    template <class Make>
    const Answer& get(const Facet& facet, detail::Symbol symbol, const Make& make) {
        std::unordered_map<detail::Symbol, Answer>& answers = answers_[&facet];
        const auto known = answers.find(symbol);
        return known != answers.end() ? known->second : answers.emplace(symbol, make()).first->second;
    }

private:
    std::unordered_map<const Facet*, std::unordered_map<detail::Symbol, Answer>> answers_;
};

}  // namespace ifcstep::ids
