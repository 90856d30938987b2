#include "ops/merge/draft/structure.hpp"

#include <algorithm>

namespace ifcstep::merging {

Structure::Structure(const Draft& draft, ifc::StepCounter& steps) : draft_(draft), steps_(steps) {
    for (const Version side : sides) {
        find_edits(side);
        find_affected(side);
    }
}

bool Structure::any_owner(View view, Key key, const std::function<bool(const Owner&)>& test) const {
    const Traits& traits = draft_.traits(key);
    if (traits.stands_alone) return false;
    const auto any_target = [&](const Place& place, const std::optional<Place>& link) {
        return std::ranges::any_of(draft_.targets(view, place), [&](Key target) {
            return (view ? draft_.has(*view, target) : draft_.is_present(target)) && test({target, link});
        });
    };
    if (traits.subject && any_target({key, *traits.subject}, std::nullopt)) return true;
    return draft_.any_referrer(view, key, [&](const Place& place) {
        const Traits& holder = draft_.traits(place.holder);
        if (holder.attaches_set && traits.is_property_set)
            return any_target({place.holder, holder.roles->from_side->index()}, place);
        return holds_part(holder, place.position, traits) && test({place.holder, place});
    });
}

std::optional<Owner> Structure::first_owner(View view, Key key) const {
    std::optional<Owner> first;
    any_owner(view, key, [&](const Owner& owner) { return (first = owner).has_value(); });
    return first;
}

Keys Structure::parts_among(const Place& place, Keys targets) const {
    const Traits& holder = draft_.traits(place.holder);
    std::erase_if(targets,
                  [&](Key key) { return is_dangling(key) || !holds_part(holder, place.position, draft_.traits(key)); });
    return targets;
}

Keys Structure::descriptions(Version version, Key key) {
    constexpr std::size_t many_referrers = 16;
    const Instance instance = *draft_.versions.find(version, key);
    const bool is_shared = instance.incoming_reference_count() > many_referrers;
    if (is_shared && descriptions_[version].contains(key)) return descriptions_[version][key];
    const std::vector<Instance> found = descriptions_of(draft_.versions, version, instance);
    Keys keys(found.size());
    std::ranges::transform(found, keys.begin(), [&](Instance each) { return draft_.versions.key_of(version, each); });
    if (is_shared) descriptions_[version][key] = keys;
    return keys;
}

KeySet Structure::with_parts(Version version, const Keys& tops, const KeyBits* only) {
    KeySet found;
    Keys open;
    const auto reach = [&](const Keys& keys) {
        for (const Key key : keys) {
            if (draft_.has(version, key) && (only == nullptr || (*only)[key]) && found.insert(key).second)
                open.push_back(key);
        }
    };
    reach(tops);
    while (!open.empty()) {
        steps_.count();
        const Key key = open.back();
        open.pop_back();
        for (Place place{key, 0}; place.position < draft_.record(key).size(); ++place.position)
            reach(parts_among(place, draft_.targets(version, place)));
        reach(descriptions(version, key));
    }
    return found;
}

void Structure::find_edits(Version side) {
    const Versions& versions = draft_.versions;
    is_edit_[side].resize(versions.key_limit());
    const auto add = [&](Key key) {
        if (!versions.is_in_base(key) || is_edit_[side][key] || !draft_.has(side, key)) return;
        is_edit_[side][key] = true;
        edits_[side].push_back(key);
    };
    const auto add_subject = [&](Version version, Instance instance) {
        const std::optional<std::size_t> subject = versions.traits(version, instance).subject;
        if (!subject || *subject >= instance.size()) return;
        for (const Key key : versions.keys_in(version, instance[*subject])) add(key);
    };
    for (const Key key : versions.changes[side].edited) add(key);
    for (const Instance made : versions.changes[side].added) add_subject(side, made);
    for (const Key key : versions.changes[side].removed) add_subject(base, *versions.find(base, key));
}

void Structure::find_affected(Version side) {
    Keys& affected = affected_[side] = edits_[side];
    KeyBits& is_affected = is_affected_[side] = is_edit_[side];
    const std::function<bool(const Owner&)> add = [&](const Owner& owner) {
        if (!is_affected[owner.key]) affected.push_back(owner.key);
        is_affected[owner.key] = true;
        return false;
    };
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (std::size_t next = 0; next < affected.size(); ++next) {
        steps_.count();
        any_owner(side, affected[next], add);
    }
    std::ranges::sort(affected);
}

}  // namespace ifcstep::merging
