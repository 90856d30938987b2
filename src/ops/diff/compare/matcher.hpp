#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "ops/diff/content/side.hpp"

namespace ifcstep::ops::diffing {

/// Positions in the two lists of a `Matcher`.
struct Match {
    std::size_t before = 0;
    std::size_t after = 0;
};

/// Pairs instances that have no identity and no order, in time n log n. It goes by digests and sketches alone: whether
/// two that it pairs are the same is for the caller to find out. Each step takes what the earlier ones left.
class Matcher {
public:
    Matcher(Sides& sides, std::vector<Instance> before, std::vector<Instance> after);

    /// Those that are probably the same.
    Matcher& match_alike();
    /// Those that differ only in numbers, then those of one entity and name.
    Matcher& match_similar();
    /// Any of one entity.
    Matcher& match_entities();
    Matcher& match_all() { return match_alike().match_similar().match_entities(); }

    /// Each of these is in the order of its list; the matches are in that of `before`.
    const std::vector<Match>& matches() const noexcept { return matches_; }
    const std::vector<std::size_t>& removed() const noexcept { return removed_; }
    const std::vector<std::size_t>& added() const noexcept { return added_; }

    Pair operator[](const Match& match) const { return {before_[match.before], after_[match.after]}; }
    Instance before(std::size_t position) const { return before_[position]; }
    Instance after(std::size_t position) const { return after_[position]; }

private:
    bool is_finished() const noexcept { return removed_.empty() || added_.empty(); }
    void match_digests();
    /// Among those with one `key(instance, sketch)`. A key of 0 matches nothing.
    template <class Key>
    void match_nearest(const Key& key, double radius);
    void drop_matched();

    Sides& sides_;
    std::vector<Instance> before_;
    std::vector<Instance> after_;
    std::vector<Match> matches_;
    std::vector<std::size_t> removed_;
    std::vector<std::size_t> added_;
};

/// Whether `Matcher::match_alike` would pair the two.
bool are_alike(Sides& sides, const Pair& pair);

}  // namespace ifcstep::ops::diffing
