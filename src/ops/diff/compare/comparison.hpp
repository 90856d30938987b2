#pragma once

#include <ifcstep/diff.hpp>

#include <cstddef>
#include <span>
#include <unordered_map>
#include <vector>

#include "ops/diff/compare/findings.hpp"
#include "ops/diff/content/fold.hpp"
#include "ops/diff/content/side.hpp"
#include "ops/diff/content/sparse_marks.hpp"

namespace ifcstep::ops::diffing {

/// A mark for each pair. Most instances have one partner, and are spared the hash table.
template <class Mark>
class PairMarks {
public:
    Mark operator[](const Pair& pair) const {
        const First first = firsts_[pair.before];
        if (first.partner == pair.after.index() + 1 || first.partner == 0) return first.mark;
        const auto found = others_.find(pair);
        return found != others_.end() ? found->second : Mark();
    }

    void set(const Pair& pair, const Mark& mark) {
        const std::size_t partner = firsts_[pair.before].partner;
        if (partner == pair.after.index() + 1 || partner == 0)
            return firsts_.set(pair.before, {pair.after.index() + 1, mark});
        others_[pair] = mark;
    }

private:
    struct First {
        /// Its index, from 1.
        std::size_t partner = 0;
        Mark mark{};
    };

    SparseMarks<First> firsts_;
    std::unordered_map<Pair, Mark, PairHash> others_;
};

/// Compares instances with all that they lead to. What many lead to is compared once.
class Comparison {
public:
    explicit Comparison(Sides& sides);

    bool differ(const Pair& pair);
    /// The two may be of different entities, which is not listed.
    std::vector<Difference> differences(const Pair& pair);
    /// How many pairs it has looked into. Below `most_pairs`, no answer depends on what was asked before.
    std::size_t opened_pairs() const noexcept { return most_pairs(sides_) - pairs_left_; }
    static std::size_t most_pairs(const Sides& sides) noexcept;

    // The rules of the fold.
    struct Verdict {
        bool differs = false;
    };
    Verdict open(const Pair& pair, std::vector<Edge<Pair>>& edges);
    static void add(Verdict& verdict, std::uint64_t key, const Verdict* target);
    static void close(std::span<Verdict> component);

private:
    struct Trail;
    struct DetailSearch;

    /// Drops those that prove the same, and those beyond what is reported.
    void confirm(std::vector<Lead>& leads);
    Difference explain(Finding finding);
    void gather_details(const Lead& lead, const Trail& trail, DetailSearch& search);
    /// The confirmed leads of all findings, with the findings' names in their steps.
    const std::vector<Lead>& leads_below(const Pair& pair);

    Sides& sides_;
    /// Two cycles of different lengths can make as many pairs as their product. Beyond this, pairs count as different.
    std::size_t pairs_left_;
    Fold<Pair, Verdict, PairMarks> verdicts_;
    std::unordered_map<Pair, std::vector<Lead>, PairHash> leads_below_;
};

/// `Comparison::differences` of each, on all threads.
std::vector<std::vector<Difference>> differences_of_all(Sides& sides, std::span<const Pair> pairs);

}  // namespace ifcstep::ops::diffing
