// The half of a settlement that takes things out.

#include <algorithm>

#include "base/sorting.hpp"
#include "ops/merge/draft/settlement.hpp"

namespace ifcstep::merging {

void Settlement::finish() {
    while (!to_unlink_.empty() || !to_check_.empty() || !to_discard_.empty()) {
        for (const Key key : std::exchange(to_discard_, {})) discard(key);
        for (const auto& [place, target] : std::exchange(to_unlink_, {})) {
            steps_.count();
            if (draft_.refers(merged, place, target)) drop_reference(place, target);
        }
        for (const Place& place : std::exchange(to_check_, {})) {
            if (draft_.is_present(place.holder) && draft_.is_list(place)) close_if_empty(place);
        }
    }
}

void Settlement::discard(Key key) {
    if (!draft_.is_present(key)) return;
    for (const Place& place : draft_.referrers(merged, key)) unlink(place, key);
    const Traits& traits = draft_.traits(key);
    std::vector<std::pair<Place, Keys>> joined;
    for (const Attribute* side : {traits.roles->from_side, traits.roles->to_side}) {
        if (side != nullptr)
            joined.emplace_back(Place{key, side->index()}, draft_.targets(merged, {key, side->index()}));
    }
    draft_.set_present(key, false);
    discarded_.push_back(key);
    for (const auto& [place, objects] : joined) {
        for (const Key object : objects) leave_without(place, object);
    }
}

/// False if the holder cannot do without members, and must stay.
bool Settlement::close_if_empty(const Place& place) {
    if (draft_.count_members(place) > 0) return true;
    const Traits& traits = draft_.traits(place.holder);
    if (traits.at(place.position).is_optional() && !is_side(traits, place.position)) {
        draft_.set_text(place, "$");
        return true;
    }
    if (traits.is_link || traits.is_property_set) {
        discard(place.holder);
        return true;
    }
    const bool may_go = !is_pinned_[place.holder] && draft_.maker_of(place.holder);
    if (may_go) leave_out(place.holder);
    return may_go;
}

bool Settlement::drop_member(const Place& place, Key target) {
    const Field field = draft_.traits(place.holder).at(place.position);
    if (!draft_.is_list(place) || (field.attribute != nullptr && field.order == Order::fixed)) return false;
    const std::size_t fewest = field.attribute != nullptr ? field.attribute->type().resolved().min_size() : 0;
    const std::size_t left = draft_.count_members(place) - 1;
    if (left > 0 && left < fewest) return false;
    draft_.remove_member(place, target);
    if (close_if_empty(place)) return true;
    draft_.add_member(place, target);
    return false;
}

bool Settlement::take_other_value(const Place& place, Key target) {
    const Traits& traits = draft_.traits(place.holder);
    const auto is_lost = [&](Key key) {
        if (key == target) return true;
        return !is_dangling(key) && !draft_.is_present(key) && is_refused_[key];
    };
    for (const Version version : {ours, theirs, base}) {
        if (!draft_.value(version, place) || std::ranges::any_of(draft_.targets(version, place), is_lost)) continue;
        // A position counts only in the frame that it was given in.
        const bool is_whole = traits.is_placement || traits.is_representation;
        for (Place each{place.holder, 0}; each.position < draft_.record(place.holder).size(); ++each.position) {
            if ((each != place && !is_whole) || !draft_.value(version, each)) continue;
            draft_.take_value(each, version);
            for (const Key key : draft_.targets(version, each)) bring(key, version, Scope::needed);
        }
        finish_revivals();
        return true;
    }
    return false;
}

void Settlement::drop_reference(const Place& place, Key target) {
    const Traits& traits = draft_.traits(place.holder);
    if (drop_member(place, target) || take_other_value(place, target)) return;
    const bool joins = is_side(traits, place.position) || traits.subject == place.position;
    const bool is_dispensable = traits.at(place.position).is_optional() && !joins && !traits.is_placement &&
                                !traits.roles->at(place.position).is_fixed &&
                                (draft_.traits(target).stands_alone || draft_.is_present(target));
    if (is_dispensable) return draft_.set_text(place, "$");
    if (joins || traits.is_link) return discard(place.holder);
    if (!is_pinned_[place.holder] && draft_.maker_of(place.holder)) return leave_out(place.holder);
    bring_back(target, draft_.source(target));
}

bool Settlement::has_link(Key object, const Place& like, bool counts_any_parent) const {
    const std::string_view entity = draft_.record(like.holder).type_name();
    return draft_.any_referrer(merged, object, [&](const Place& place) {
        const ifc::EntityRoles& roles = *draft_.traits(place.holder).roles;
        if (counts_any_parent) return roles.tree_rank != 0 && roles.to_side->index() == place.position;
        return place.position == like.position && draft_.record(place.holder).type_name() == entity;
    });
}

void Settlement::leave_without(const Place& place, Key object) {
    if (!draft_.is_present(object) || !draft_.traits(object).is_object) return;
    const Traits& link = draft_.traits(place.holder);
    const ifc::Role role = link.roles->at(place.position).roles.to;
    const bool is_below = role == ifc::Role::child || role == ifc::Role::part;
    if ((!is_below && !link.at(place.position).is_limited) || has_link(object, place, false)) return;
    if (draft_.versions.is_in_base(object)) return restore_old_link(place, object);
    const auto needs_it = [&](const ifc::Requirement& requirement) {
        return std::ranges::any_of(requirement.inverses, [&](const Inverse* inverse) {
            return inverse->attribute().index() == place.position &&
                   draft_.record(place.holder).is_a(inverse->source().name());
        });
    };
    const bool must_go = is_below || std::ranges::any_of(draft_.traits(object).roles->requirements, needs_it);
    if (!must_go || !draft_.maker_of(object) || is_pinned_[object]) return;
    leave_out(object);
}

/// Not at once, or a long chain of children would overflow the stack.
void Settlement::leave_out(Key key) {
    if (is_refused_[key]) return;
    if (draft_.traits(key).is_object) conflicts_.warn(key, "left-out", "left out with a change that lost a conflict");
    refuse(key);
    to_discard_.push_back(key);
}

void Settlement::unlink_placement(Key object, Key parent) {
    const auto find = [&](Key key, std::string_view name) {
        const Entity* entity = draft_.is_present(key) ? draft_.record(key).find_declaration() : nullptr;
        const Attribute* attribute = entity != nullptr ? entity->find_attribute(name) : nullptr;
        return attribute != nullptr ? std::optional(Place{key, attribute->index()}) : std::nullopt;
    };
    const auto placement_of = [&](Key product) {
        const std::optional<Place> place = find(product, "ObjectPlacement");
        return place ? draft_.targets(merged, *place) : Keys();
    };
    for (const Key placement : placement_of(object)) {
        const std::optional<Place> frame = find(placement, "PlacementRelTo");
        if (!frame || draft_.maker_of(placement)) continue;
        for (const Key target : placement_of(parent)) {
            if (!draft_.refers(base, *frame, target)) unlink(*frame, target);
        }
    }
}

void Settlement::restore_old_link(const Place& place, Key object) {
    const ifc::EntityRoles& lost = *draft_.traits(place.holder).roles;
    const bool needs_parent =
        lost.tree_rank != 0 && lost.to_side->index() == place.position && !has_link(object, place, true);
    for (const Place& old : draft_.referrers(base, object)) {
        const ifc::EntityRoles& roles = *draft_.traits(old.holder).roles;
        const Attribute* opposite = roles.side_opposite(old.position);
        const bool is_alike = old.position == place.position &&
                              draft_.record(old.holder).type_name() == draft_.record(place.holder).type_name();
        const bool is_parent = needs_parent && roles.tree_rank != 0 && roles.to_side->index() == old.position;
        if (opposite == nullptr || old == place || (!is_alike && !is_parent)) continue;
        const Version keeper = draft_.refers(ours, old, object)     ? ours
                               : draft_.refers(theirs, old, object) ? theirs
                                                                    : base;
        const Keys partners = draft_.targets(keeper, {old.holder, opposite->index()});
        const auto is_lost = [&](Key key) { return is_dangling(key) || is_refused_[key]; };
        if ((keeper == base && !is_parent) || std::ranges::any_of(partners, is_lost)) continue;
        if (draft_.is_present(old.holder) && !draft_.is_list(old)) {
            draft_.take_value(old, keeper);
            continue;
        }
        const bool was_present = draft_.is_present(old.holder);
        join(old, object, keeper);
        for (const Key partner : was_present ? Keys() : partners) {
            bring(partner, keeper, Scope::needed);
            join({old.holder, opposite->index()}, partner, keeper);
        }
        finish_revivals();
    }
}

bool Settlement::has_user(View view, Key key) const {
    return draft_.any_referrer(
        view, key, [&](const Place& place) { return !draft_.traits(place.holder).at(place.position).is_subject; });
}

bool Settlement::is_unused(Key key) const {
    if (!draft_.is_present(key) || is_pinned_[key]) return false;
    const Traits& traits = draft_.traits(key);
    const bool is_old = draft_.versions.is_in_base(key);
    if (traits.is_object || traits.is_link || traits.roles->is_independent) return false;
    if (is_old && (traits.stands_alone || traits.fields.empty())) return false;
    if (traits.subject && structure_.first_owner(merged, key)) return false;
    const std::optional<Version> maker = traits.is_placement ? draft_.maker_of(key) : std::nullopt;
    if (const auto product = maker ? structure_.first_owner(maker, key) : std::nullopt) {
        // What is placed relative to it does not keep the placement of a product that was left out.
        if (!draft_.is_present(product->key) && !structure_.first_owner(merged, key)) return true;
    }
    // What a side has left lying about is its own business.
    return !has_user(merged, key) &&
           std::ranges::all_of(sides, [&](Version side) { return !draft_.has(side, key) || has_user(side, key); });
}

void Settlement::add_targets(Key key, Keys& keys) const {
    for (const Version version : all_versions) {
        const std::optional<Instance> instance = draft_.versions.find(version, key);
        for (const Value value : instance ? instance->values() : List()) {
            detail::for_each_reference(value, [&](const Value& reference) {
                const Key target = draft_.versions.key_of(version, reference);
                if (draft_.is_present(target)) keys.push_back(target);
            });
        }
    }
}

void Settlement::sweep() {
    finish();
    discarded_.clear();
    Keys candidates;
    for (const Key key : draft_.touched()) {
        steps_.count();
        const bool is_as_made = draft_.is_present(key) && !draft_.has_choices(key) && draft_.maker_of(key);
        if (!is_as_made && !draft_.has_old_references(key)) add_targets(key, candidates);
    }
    while (!candidates.empty()) {
        sort_and_drop_repeats(candidates);
        for (const Key key : std::exchange(candidates, {})) {
            steps_.count();
            if (is_unused(key)) discard(key);
        }
        finish();
        for (const Key key : std::exchange(discarded_, {})) add_targets(key, candidates);
    }
}

}  // namespace ifcstep::merging
