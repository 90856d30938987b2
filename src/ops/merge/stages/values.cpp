// Which side's value an attribute gets, where that is one value with all its parts.

#include <algorithm>
#include <iterator>
#include <map>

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
        const Version winner = winner_by_content();
        work_.settlement.impose(winner, parts(winner), parts(other(winner)));
        return winner;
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

    Version winner_by_content() const {
        if (content(ours) == content(theirs) || content(theirs) == content(base)) return ours;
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

    const Workspace& work_;
    const Contest& contest_;
    const Values& values_;
    const Traits& holder_;
};

/// The objects that a side has given a property set or taken one from.
void mark_relinked(const Workspace& work, Key relationship, ByVersion<KeySet>& relinked) {
    const Draft& draft = work.draft;
    const ifc::EntityRoles& roles = *draft.traits(relationship).roles;
    const Place objects{relationship, roles.from_side->index()};
    const Place set{relationship, roles.to_side->index()};
    Keys before = draft.targets(base, objects);
    std::ranges::sort(before);
    for (const Version side : sides) {
        Keys after = draft.targets(side, objects);
        std::ranges::sort(after);
        const auto into = std::inserter(relinked[side], relinked[side].end());
        if (draft.targets(base, set) == draft.targets(side, set)) {
            std::ranges::set_symmetric_difference(before, after, into);
        } else {
            std::ranges::set_union(before, after, into);
        }
    }
}

struct NamedSet {
    Values sets;
    /// The relationships' lists of objects.
    ByVersion<Place> links;
    bool is_ambiguous = false;
};

void merge_sets_of(const Workspace& work, Key object) {
    const Draft& draft = work.draft;
    std::map<std::string, NamedSet> by_name;
    for (const Version version : all_versions) {
        for (const Place& link : draft.referrers(version, object)) {
            const Traits& traits = draft.traits(link.holder);
            if (!traits.attaches_set || link.position != traits.roles->from_side->index()) continue;
            const Value value = draft.value(version, {link.holder, traits.roles->to_side->index()}).value_or(Value());
            if (!value.is_instance() || !value.if_instance()) continue;
            NamedSet& named = by_name[first_label(draft, draft.versions.key_of(version, value), version)];
            named.is_ambiguous = named.is_ambiguous || named.sets[version];
            named.sets[version] = value;
            named.links[version] = link;
        }
    }
    for (const auto& [name, named] : by_name) {
        // One relationship that names another set has been merged as an attribute.
        const bool is_one_link = named.sets[ours] && named.sets[theirs] && named.links[ours] == named.links[theirs];
        if (name.empty() || named.is_ambiguous || is_one_link) continue;
        const auto is_old_link = [&, &links = named.links](Version side) {
            return draft.refers(base, links[side], object);
        };
        const bool is_one_set = named.sets[ours] && named.sets[theirs] &&
                                draft.versions.is_same(ours, *named.sets[ours], theirs, *named.sets[theirs]);
        if (is_one_set && std::ranges::any_of(sides, is_old_link)) continue;
        const Version winner = choose_value(work, {{object, 0}, named.sets, name});
        const Version loser = other(winner);
        if (named.sets[loser] && draft.is_present(named.links[loser].holder)) {
            work.draft.remove_member(named.links[loser], object);
            work.settlement.check_size(named.links[loser]);
        }
        if (named.sets[winner] && is_old_link(winner)) work.settlement.relink(named.links[winner], object, winner);
    }
}

}  // namespace

Version choose_value(const Workspace& work, const Contest& contest) { return ValueChoice(work, contest).choose(); }

std::string first_label(const Draft& draft, Key key, Version version) {
    if (draft.has(base, key)) version = base;
    const std::optional<Instance> instance = draft.versions.find(version, key);
    return instance ? label_of(*instance, draft.versions.traits(version, *instance)) : std::string();
}

void merge_property_sets(const Workspace& work) {
    ByVersion<KeySet> relinked;
    for (const Key key : work.draft.touched()) {
        work.steps.count();
        if (work.draft.traits(key).attaches_set && !work.draft.has_old_references(key))
            mark_relinked(work, key, relinked);
    }
    Keys objects;
    for (const Version side : sides) {
        std::ranges::copy_if(relinked[side], std::back_inserter(objects), [&](Key key) {
            return work.draft.has(ours, key) && work.draft.has(theirs, key) &&
                   (relinked[other(side)].contains(key) || work.structure.is_affected(other(side))[key]);
        });
    }
    sort_and_drop_repeats(objects);
    for (const Key object : objects) {
        work.steps.count();
        merge_sets_of(work, object);
    }
}

}  // namespace ifcstep::merging
