// Which side's value an attribute gets, where that is one value with all its parts.

#include <algorithm>

#include "ops/merge/stages/copied_sets.hpp"
#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

class ValueChoice {
public:
    ValueChoice(const Workspace& work, const Contest& contest)
        : work_(work), contest_(contest), values_(contest.values), holder_(work.draft.traits(contest.place.holder)) {}

    Version choose() {
        if (is_same(ours, theirs)) return ours;
        for (const Version side : sides) {
            if (is_same(base, side) && !loses_edits(side)) return other(side);
        }
        if (const std::optional<Version> home = work_.copied_sets.merge(work_, values_)) return *home;
        const Version winner = winner_by_content(ours);
        work_.settlement.impose(winner, parts(winner), parts(other(winner)));
        return winner;
    }

    Version winner_by_content(Version if_equal) const {
        if (content(ours) == content(theirs)) return if_equal;
        if (content(theirs) == content(base)) return ours;
        if (content(ours) == content(base)) return theirs;
        Dispute dispute{"both-changed", "changed on both sides", contest_.place.holder,
                        contest_.label ? *contest_.label : work_.conflicts.name_at(contest_.place)};
        if (!values_[base]) {
            dispute.rule = "both-added";
            dispute.message = "added on both sides, with different content";
        } else if (!values_[ours] || !values_[theirs]) {
            dispute.rule = "removed-and-changed";
            dispute.message = removed_and(values_[ours] ? theirs : ours, "changed");
        }
        return work_.conflicts.decide(std::move(dispute), values_);
    }

private:
    bool is_same(Version left, Version right) const {
        if (!values_[left] || !values_[right]) return !values_[left] && !values_[right];
        return work_.draft.versions.is_same(left, *values_[left], right, *values_[right],
                                            !contest_.label && holder_.at(contest_.place.position).is_unordered());
    }

    Keys parts(Version version) const {
        Keys targets = work_.draft.versions.keys_in(version, values_[version].value_or(Value()));
        if (!contest_.label) return work_.structure.parts_among(contest_.place, std::move(targets));
        std::erase_if(targets, [&](Key key) { return work_.draft.traits(key).stands_alone; });
        return targets;
    }

    /// Whether the other side's value has taken the place of something that this side has edited. A mere removal is
    /// left to a later stage, which knows whether the edit still counts elsewhere.
    bool loses_edits(Version side) const {
        const KeySet reached = work_.structure.with_parts(side, parts(side), &work_.structure.is_affected(side));
        const Keys replacements = reached.empty() ? Keys() : parts(other(side));
        if (replacements.empty()) return false;
        const KeySet kept = work_.structure.with_parts(other(side), replacements);
        return std::ranges::any_of(reached,
                                   [&](Key key) { return work_.structure.is_edit(side, key) && !kept.contains(key); });
    }

    std::optional<std::uint64_t> content(Version version) const {
        if (!values_[version]) return std::nullopt;
        if (contest_.label) return work_.content.of(version, values_[version]->as_instance());
        return work_.content.of(version, holder_, contest_.place.position, *values_[version]);
    }

    const Workspace& work_;
    const Contest& contest_;
    const Values& values_;
    const Traits& holder_;
};

}  // namespace

Version choose_value(const Workspace& work, const Contest& contest) { return ValueChoice(work, contest).choose(); }

Version choose_by_content(const Workspace& work, const Contest& contest, Version if_equal) {
    return ValueChoice(work, contest).winner_by_content(if_equal);
}

std::string first_label(const Draft& draft, Key key, Version version) {
    if (draft.has(base, key)) version = base;
    const std::optional<Instance> instance = draft.versions.find(version, key);
    return instance ? label_of(*instance, draft.versions.traits(version, *instance)) : std::string();
}

}  // namespace ifcstep::merging
