#include "ops/merge/draft/draft.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/sorting.hpp"

namespace ifcstep::merging {

Draft::Draft(const Versions& all) : versions(all), states_(all.key_limit()) {
    for (const Version side : sides) {
        const SideChanges& changes = versions.changes[side];
        for (const Key key : changes.removed) set_present(key, false);
        for (const Key key : changes.edited) compare_layouts(side, key);
        for (const Key key : changes.moved) touch(key);
        for (const Instance made : changes.added) compare_layouts(side, versions.key_of(side, made));
        for (const Key key : changes.relinked) states_[key].is_relinked = true;
    }
}

void Draft::compare_layouts(Version side, Key key) {
    touch(key);
    if (have_same_layout(versions.first_instance(key), *versions.find(side, key))) return;
    states_[key].has_layouts = states_[key].is_relinked = true;
}

std::optional<Version> Draft::maker_of(Key key) const {
    if (versions.is_in_base(key) || has(ours, key) == has(theirs, key)) return std::nullopt;
    return has(ours, key) ? ours : theirs;
}

Version Draft::source(Key key) const {
    if (states_[key].has_source) return static_cast<Version>(states_[key].source);
    if (!is_touched(key) && versions.is_in_base(key)) return ours;
    return has(ours, key) ? ours : has(theirs, key) ? theirs : base;
}

const Choice* Draft::find_choice(const Place& place) const {
    if (!has_choices(place.holder)) return nullptr;
    const std::vector<Choice>& choices = choices_.at(place.holder);
    return place.position < choices.size() ? &choices[place.position] : nullptr;
}

std::optional<Value> Draft::value(Version version, const Place& place) const {
    const std::optional<Instance> instance = versions.find(version, place.holder);
    if (!instance) return std::nullopt;
    const Instance layout = states_[place.holder].has_layouts ? record(place.holder) : *instance;
    const auto position = position_in(*instance, layout, place.position);
    return position ? std::optional((*instance)[*position]) : std::nullopt;
}

Keys Draft::targets(View view, const Place& place) const {
    const Choice* choice = view ? nullptr : find_choice(place);
    if (choice != nullptr && choice->text) return {};
    if (choice != nullptr && choice->members) return in_order(place, *choice->members);
    const Version version = view ? *view : choice != nullptr ? choice->version : source(place.holder);
    return versions.keys_in(version, value(version, place).value_or(Value()));
}

/// A member that has come back stands behind the one that it followed in a version that has it.
Keys Draft::in_order(const Place& place, const Members& members) const {
    Keys order;
    std::ranges::copy_if(members.order, std::back_inserter(order),
                         [&](Key key) { return members.present.contains(key); });
    KeySet placed(order.begin(), order.end());
    for (const Version version : {ours, theirs, base}) {
        if (placed.size() == members.present.size()) return order;
        std::unordered_map<Key, Keys> followers;
        Keys woven;
        Keys* run = &woven;
        for (const Key key : targets(version, place)) {
            if (!members.present.contains(key)) continue;
            if (placed.insert(key).second) {
                run->push_back(key);
            } else {
                run = &followers[key];
            }
        }
        for (const Key key : order) {
            woven.push_back(key);
            if (const auto next = followers.extract(key))
                woven.insert(woven.end(), next.mapped().begin(), next.mapped().end());
        }
        order = std::move(woven);
    }
    return order;
}

bool Draft::any_referrer(View view, Key key, const std::function<bool(const Place&)>& test) const {
    for (const Version version : {ours, theirs, base}) {
        const bool is_wanted = view ? view == version : version != base || uses_base_;
        const std::optional<Instance> target = is_wanted ? versions.find(version, key) : std::nullopt;
        const auto passes = [&](const ifc::Referrer& referrer) {
            const Key holder = versions.key_of(version, referrer.instance);
            if (!view && (!is_present(holder) || (!has_choices(holder) && source(holder) != version))) return false;
            const auto position = states_[holder].has_layouts
                                      ? position_in(record(holder), referrer.instance, referrer.position)
                                      : referrer.position;
            if (!position) return false;
            const Place place{holder, *position};
            const Choice* choice = view ? nullptr : find_choice(place);
            if (choice == nullptr) return test(place);
            const bool is_there = choice->members ? choice->members->present.contains(key) : choice->version == version;
            return is_there && !choice->text && test(place);
        };
        if (target && ifc::any_referrer(*target, passes)) return true;
    }
    const auto adopted = view ? adopters_.end() : adopters_.find(key);
    return adopted != adopters_.end() && std::ranges::any_of(adopted->second, [&](const Place& place) {
               return refers(merged, place, key) && test(place);
           });
}

std::vector<Place> Draft::referrers(View view, Key key) const {
    std::vector<Place> places;
    any_referrer(view, key, [&](const Place& place) {
        places.push_back(place);
        return false;
    });
    sort_and_drop_repeats(places);
    return places;
}

bool Draft::refers(View view, const Place& place, Key target) const {
    if (view ? !has(*view, place.holder) : !is_present(place.holder)) return false;
    const Choice* choice = view ? nullptr : find_choice(place);
    if (choice != nullptr && choice->members) return !choice->text && choice->members->present.contains(target);
    // A storey has many members, and a direction many users.
    constexpr std::size_t few = 32;
    const std::optional<Value> held = value(view.value_or(source(place.holder)), place);
    if (!held || !held->is_list() || held->as_list().size() <= few)
        return std::ranges::count(targets(view, place), target) > 0;
    return any_referrer(view, target, [&](const Place& each) { return each == place; });
}

bool Draft::is_list(const Place& place) const {
    const Choice* choice = find_choice(place);
    if (choice != nullptr && (choice->members || choice->text)) return !choice->text;
    const std::optional<Value> held = value(choice != nullptr ? choice->version : source(place.holder), place);
    return held && is_list_of_references(*held);
}

void Draft::touch(Key key) {
    if (states_[key].is_touched) return;
    states_[key].is_touched = true;
    touched_.push_back(key);
}

void Draft::set_present(Key key, bool is_there) {
    touch(key);
    states_[key].is_absent = !is_there;
    states_[key].is_relinked = true;
    uses_base_ = uses_base_ || (is_there && source(key) == base);
}

void Draft::take_record(Key key, Version version) {
    touch(key);
    if (has_choices(key)) choices_.erase(key);
    states_[key].has_choices = false;
    states_[key].has_source = true;
    states_[key].source = version & 3U;
    uses_base_ = uses_base_ || version == base;
}

Choice& Draft::choose(const Place& place) {
    touch(place.holder);
    std::vector<Choice>& choices = choices_[place.holder];
    if (choices.empty()) choices.resize(record(place.holder).size(), {source(place.holder)});
    states_[place.holder].has_choices = true;
    return choices.at(place.position);
}

void Draft::take_value(const Place& place, Version version) {
    if (!has_choices(place.holder) && version == source(place.holder)) return;
    choose(place) = {version};
    uses_base_ = uses_base_ || version == base;
}

void Draft::set_text(const Place& place, std::string text) { choose(place) = {.text = std::move(text)}; }

void Draft::set_members(const Place& place, Keys keys) {
    KeySet present(keys.begin(), keys.end());
    choose(place) = {.members = Members{std::move(keys), std::move(present)}};
}

void Draft::adopt_members(const Place& place, Keys keys) {
    for (const Key key : keys) adopters_[key].push_back(place);
    set_members(place, std::move(keys));
}

Members& Draft::members_of(const Place& place) {
    if (!choose(place).members) set_members(place, targets(merged, place));
    return *choose(place).members;
}

void Draft::add_member(const Place& place, Key member) {
    members_of(place).present.insert(member);
    uses_base_ = uses_base_ || (!refers(ours, place, member) && !refers(theirs, place, member));
}

void Draft::remove_member(const Place& place, Key member) { members_of(place).present.erase(member); }

}  // namespace ifcstep::merging
