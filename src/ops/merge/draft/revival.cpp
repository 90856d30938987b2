// The half of a settlement that brings things back.

#include <algorithm>

#include "ops/merge/draft/settlement.hpp"

namespace ifcstep::merging {

Settlement::Settlement(Draft& draft, Structure& structure, Conflicts& conflicts, ifc::StepCounter& steps)
    : draft_(draft), structure_(structure), conflicts_(conflicts), steps_(steps) {
    for (KeyBits* bits : {&is_decided_, &is_given_up_[ours], &is_given_up_[theirs], &is_refused_, &is_pinned_})
        bits->resize(draft.versions.key_limit());
}

void Settlement::impose(Version winner, const Keys& winner_parts, const Keys& loser_parts) {
    const Version loser = other(winner);
    const KeySet lost = structure_.with_parts(loser, loser_parts);
    for (const Key key : lost) is_given_up_[loser][key] = true;
    const KeySet kept = structure_.with_parts(winner, winner_parts);
    Keys in_order(kept.begin(), kept.end());
    std::ranges::sort(in_order);
    for (const Key key : in_order) {
        if (!draft_.is_present(key)) {
            bring(key, winner, Scope::needed);
        } else if (lost.contains(key) && structure_.is_edit(loser, key)) {
            draft_.take_record(key, winner);
            is_decided_[key] = true;
        }
    }
    finish_revivals();
}

void Settlement::impose_record(Version winner, Key key) {
    ByVersion<Keys> parts;
    for (const Version side : sides) {
        draft_.take_record(key, side);
        for (Place place{key, 0}; place.position < draft_.record(key).size(); ++place.position) {
            const Keys some = structure_.parts_among(place, draft_.targets(side, place));
            parts[side].insert(parts[side].end(), some.begin(), some.end());
        }
    }
    draft_.take_record(key, winner);
    is_decided_[key] = true;
    impose(winner, parts[winner], parts[other(winner)]);
}

void Settlement::revive(Key key, Version keeper, Scope scope) {
    const bool is_link = draft_.traits(key).is_link && !draft_.is_present(key);
    bring(key, keeper, scope);
    // A relationship comes back without the members that are gone, if it has others.
    for (Place place{key, 0}; is_link && place.position < draft_.record(key).size(); ++place.position) {
        if (!draft_.is_list(place)) continue;
        Keys members = draft_.targets(merged, place);
        std::erase_if(members, [&](Key member) { return !draft_.is_present(member); });
        if (!members.empty()) draft_.set_members(place, std::move(members));
    }
    finish_revivals();
}

void Settlement::bring(Key key, Version keeper, Scope scope) {
    if (is_dangling(key) || (draft_.is_present(key) && scope != Scope::root)) return;
    if (!draft_.has(keeper, key)) keeper = draft_.source(key);
    if (!draft_.is_present(key)) {
        draft_.take_record(key, keeper);
        draft_.set_present(key, true);
        is_decided_[key] = true;
    }
    is_pinned_[key] = is_pinned_[key] || is_refused_[key];
    is_refused_[key] = false;
    revivals_.push_back({key, keeper, scope});
}

void Settlement::finish_revivals() {
    while (!revivals_.empty()) {
        steps_.count();
        const Revival revival = revivals_.back();
        revivals_.pop_back();
        for (Place place{revival.key, 0}; place.position < draft_.record(revival.key).size(); ++place.position) {
            for (const Key target : draft_.targets(merged, place)) {
                if (draft_.has(revival.keeper, target)) bring(target, revival.keeper, Scope::needed);
            }
        }
        revive_referrers(revival);
    }
}

void Settlement::revive_referrers(const Revival& revival) {
    const Versions& versions = draft_.versions;
    const bool is_link = draft_.traits(revival.key).is_link;
    for (const ifc::Referrer& referrer : ifc::referrers_of(*versions.find(revival.keeper, revival.key))) {
        const Key holder = versions.key_of(revival.keeper, referrer.instance);
        const auto position = position_in(draft_.record(holder), referrer.instance, referrer.position);
        if (!position || is_refused_[holder]) continue;
        const Place place{holder, *position};
        const Traits& traits = draft_.traits(holder);
        if (traits.subject == place.position) {
            bring(holder, revival.keeper, Scope::needed);
        } else if (traits.roles->side_opposite(place.position) != nullptr) {
            revive_link(revival, place, referrer);
        } else if (is_side(traits, place.position) ||
                   (draft_.is_present(holder) && (revival.scope == Scope::root || is_link))) {
            join(place, revival.key, revival.keeper);
        }
    }
}

void Settlement::revive_link(const Revival& revival, const Place& place, const ifc::Referrer& referrer) {
    using ifc::Role;
    const bool names_another =
        draft_.is_present(place.holder) && !draft_.is_list(place) && !draft_.refers(merged, place, revival.key);
    if (names_another) return;
    const Place opposite{place.holder, draft_.traits(place.holder).roles->side_opposite(place.position)->index()};
    const Instance instance = *draft_.versions.find(revival.keeper, revival.key);
    ifc::Ownership::of(instance.model()).for_each_neighbour(instance, referrer, [&](const ifc::Neighbour& neighbour) {
        const Key key = draft_.versions.key_of(revival.keeper, neighbour.instance);
        const Role role = neighbour.role;
        if (role == Role::user ? revival.scope != Scope::root : role == Role::child && revival.scope == Scope::needed)
            return;
        const bool is_below = role == Role::part || role == Role::child;
        const bool is_above = role == Role::parent || role == Role::whole;
        if (is_above || ((is_below || role == Role::resource) && !is_refused_[key]))
            bring(key, revival.keeper, is_below ? std::min(revival.scope, Scope::whole) : Scope::needed);
        if (!draft_.is_present(key)) return;
        join(place, revival.key, revival.keeper);
        join(opposite, key, revival.keeper);
    });
}

void Settlement::join(const Place& place, Key member, Version keeper) {
    if (!draft_.is_present(place.holder)) {
        bring(place.holder, keeper, Scope::needed);
        const Traits& traits = draft_.traits(place.holder);
        for (Place each{place.holder, 0}; each.position < traits.fields.size(); ++each.position) {
            if (is_side(traits, each.position) && draft_.is_list(each)) draft_.set_members(each, {});
        }
    }
    if (draft_.refers(merged, place, member)) return;
    if (draft_.is_list(place) || is_list_of_references(draft_.value(keeper, place).value_or(Value()))) {
        draft_.add_member(place, member);
    } else if (draft_.targets(merged, place).empty()) {
        draft_.take_value(place, keeper);
    }
}

void Settlement::relink(const Place& place, Key member, Version keeper) {
    join(place, member, keeper);
    finish_revivals();
}

}  // namespace ifcstep::merging
