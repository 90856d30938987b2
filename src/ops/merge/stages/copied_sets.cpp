#include "ops/merge/stages/copied_sets.hpp"

#include <algorithm>
#include <map>
#include <string>

namespace ifcstep::merging {
namespace {

/// Through a relationship, or as a type has it.
bool has_set(const Draft& draft, Version version, Key object, Key set) {
    for (Place place{object, 0}; place.position < draft.record(object).size(); ++place.position) {
        if (draft.refers(version, place, set)) return true;
    }
    return draft.any_referrer(version, object, [&](const Place& link) {
        const Traits& traits = draft.traits(link.holder);
        return traits.attaches_set && draft.refers(version, {link.holder, traits.roles->to_side->index()}, set);
    });
}

class SetMerge {
public:
    SetMerge(const Workspace& work, const ByVersion<Key>& sets, Version home, Key object)
        : work_(work),
          draft_(work.draft),
          sets_(sets),
          home_(home),
          object_(object),
          traits_(draft_.traits(sets[home])) {}

    /// Nothing if it has changed nothing.
    std::optional<Version> run() {
        const auto list = std::ranges::find(traits_.fields, Order::none, &Field::order);
        if (list == traits_.fields.end()) return std::nullopt;
        position_ = list->attribute->index();
        const Version guest = other(home_);
        if (changes_attributes(guest) || !group_by_name()) return std::nullopt;
        Keys members;
        for (const std::string& name : names_) {
            if (const std::optional<Key> member = choose(name)) members.push_back(*member);
        }
        const bool is_needed =
            has_own_change_ || changes_attributes(home_) || work_.structure.is_affected(home_)[sets_[guest]];
        const Version winner = is_needed ? home_ : guest;
        work_.settlement.impose(winner, {}, {sets_[other(winner)]});
        if (is_needed) {
            draft_.adopt_members({sets_[home_], position_}, std::move(members));
            work_.settlement.check_size({sets_[home_], position_});
        } else {
            work_.settlement.impose(guest, {sets_[guest]}, {});
        }
        return winner;
    }

private:
    /// Whether a side has a change beside the properties, which the other side lacks.
    bool changes_attributes(Version side) const {
        for (std::size_t position = 1; position < draft_.record(sets_[home_]).size(); ++position) {
            if (position == position_ || traits_.at(position).is_history) continue;
            const auto content = [&](Version version) {
                return work_.content.of(version, traits_, position,
                                        (*draft_.versions.find(version, sets_[version]))[position]);
            };
            if (content(side) != content(base) && content(side) != content(other(side))) return true;
        }
        return false;
    }

    /// False unless each property has a name of its own.
    bool group_by_name() {
        for (const Version version : {home_, other(home_), base}) {
            const std::optional<Value> list = draft_.value(version, {sets_[version], position_});
            if (!list || !is_list_of_references(*list)) return false;
            for (const Value member : list->as_list()) {
                const std::optional<Instance> property = member.if_instance();
                if (!property) return false;
                const auto [named, is_new] =
                    by_name_.try_emplace(label_of(*property, draft_.versions.traits(version, *property)));
                if (named->first.empty() || named->second[version]) return false;
                named->second[version] = member;
                if (is_new) names_.push_back(named->first);
            }
        }
        return true;
    }

    std::optional<std::uint64_t> content_of(const Values& values, Version side) const {
        return values[side] ? std::optional(work_.content.of(side, values[side]->as_instance())) : std::nullopt;
    }

    std::optional<Key> choose(const std::string& name) {
        const Values& values = by_name_.at(name);
        ByVersion<Keys> keys;
        for (const Version side : sides) keys[side] = draft_.versions.keys_in(side, values[side].value_or(Value()));
        Version winner = home_;
        if (keys[ours] != keys[theirs]) {
            // The other side may have edited the copy's property for the objects that still share it there.
            const bool is_edited = !keys[home_].empty() && work_.structure.is_affected(other(home_))[keys[home_][0]];
            const Contest contest{{object_, 0}, values, join_path(first_label(draft_, sets_[base], base), name)};
            winner = choose_by_content(work_, contest, is_edited ? other(home_) : home_);
            work_.settlement.impose(winner, keys[winner], keys[other(winner)]);
            has_own_change_ =
                has_own_change_ || (winner == home_ && content_of(values, ours) != content_of(values, theirs));
        }
        return keys[winner].empty() ? std::nullopt : std::optional(keys[winner][0]);
    }

    const Workspace& work_;
    Draft& draft_;
    ByVersion<Key> sets_;
    /// The side whose copy takes the result.
    Version home_;
    /// The one that conflicts name.
    Key object_;
    const Traits& traits_;
    std::size_t position_ = 0;
    bool has_own_change_ = false;
    std::map<std::string, Values> by_name_;
    std::vector<std::string> names_;
};

}  // namespace

std::optional<ByVersion<Key>> keys_of_sets(const Draft& draft, const Values& values) {
    ByVersion<Key> keys{};
    for (const Version version : all_versions) {
        const std::optional<Instance> set = values[version] ? values[version]->if_instance() : std::nullopt;
        if (!set || !draft.versions.traits(version, *set).is_property_set) return std::nullopt;
        if (set->is_complex() || !have_same_layout(*set, values[base]->as_instance())) return std::nullopt;
        keys[version] = draft.versions.key_of(version, *set);
    }
    return keys;
}

std::optional<Key> CopiedSets::find_object(const Workspace& work, const ByVersion<Key>& sets, Version side) {
    const Draft& draft = work.draft;
    if (draft.maker_of(sets[side]) != side) return std::nullopt;
    if (const auto known = objects_.find(sets[side]); known != objects_.end()) return known->second;
    std::optional<Key> first;
    const bool has_stranger = work.structure.any_owner(side, sets[side], [&](const Owner& owner) {
        work.steps.count();
        // A new object that shares the copy goes along with the others.
        if (!draft.has(base, owner.key) || !draft.has(other(side), owner.key)) return false;
        if (!first) first = owner.key;
        const auto has_it = [&](Version version) { return has_set(draft, version, owner.key, sets[version]); };
        return !has_it(base) || !has_it(other(side));
    });
    return objects_[sets[side]] = has_stranger ? std::nullopt : first;
}

bool CopiedSets::needs_another_copy(const Workspace& work, const ByVersion<Key>& sets) {
    const auto is_copy = [&](Version side) { return work.draft.maker_of(sets[side]) == side; };
    const auto content = [&](Version version) {
        return work.content.of(version, *work.draft.versions.find(version, sets[version]));
    };
    return std::ranges::any_of(sides, is_copy) && content(ours) != content(base) && content(theirs) != content(base) &&
           content(ours) != content(theirs) && !find_object(work, sets, ours) && !find_object(work, sets, theirs);
}

std::optional<Version> CopiedSets::merge(const Workspace& work, const Values& sets) {
    const std::optional<ByVersion<Key>> keys = keys_of_sets(work.draft, sets);
    if (!keys ||
        work.content.of(ours, sets[ours]->as_instance()) == work.content.of(theirs, sets[theirs]->as_instance()))
        return std::nullopt;
    for (const Version side : sides) {
        const std::optional<Key> object = find_object(work, *keys, side);
        if (!object) continue;
        const auto [winner, is_new] = winners_.try_emplace((*keys)[side]);
        if (is_new) winner->second = SetMerge(work, *keys, side, *object).run();
        if (!winner->second) continue;
        replaced_.push_back((*keys)[base]);
        return winner->second;
    }
    return std::nullopt;
}

void CopiedSets::discard_unused(const Workspace& work) {
    sort_and_drop_repeats(replaced_);
    for (const Key set : replaced_) {
        if (work.draft.is_present(set) && !work.structure.first_owner(merged, set)) work.settlement.discard(set);
    }
}

}  // namespace ifcstep::merging
