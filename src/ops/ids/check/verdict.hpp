#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

#include "ops/ids/document.hpp"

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

/// What each facet makes of something that many objects share, worked out when it is first needed.
template <class Answer>
class Answers {
public:
    /// `number` tells such things apart: a symbol, an instance's index, or the number of a name.
    template <class Make>
    const Answer& get(const Facet& facet, std::size_t number, const Make& make) {
        const Key key{&facet, number};
        const auto known = answers_.find(key);
        return known != answers_.end() ? known->second : answers_.emplace(key, make()).first->second;
    }

private:
    using Key = std::pair<const Facet*, std::size_t>;

    struct Hash {
        std::size_t operator()(const Key& key) const noexcept {
            return std::hash<const Facet*>()(key.first) * 131 + key.second;
        }
    };

    std::unordered_map<Key, Answer, Hash> answers_;
};

}  // namespace ifcstep::ids
