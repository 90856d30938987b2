// The property sets that relationships give an object, by name.

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>

#include "base/named_uuid.hpp"
#include "base/text/concat.hpp"
#include "io/write/rewrite.hpp"
#include "ops/merge/match/matching.hpp"
#include "ops/merge/stages/copied_sets.hpp"
#include "ops/merge/stages/stages.hpp"
#include "part21/reference_list.hpp"

namespace ifcstep::merging {
namespace {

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

/// The objects that one side has given a set or taken one from, and the other has changed too.
Keys relinked_objects(const Workspace& work) {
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
    return objects;
}

struct NamedSet {
    Values sets;
    /// The relationships' lists of objects.
    ByVersion<Place> links;
    bool is_ambiguous = false;
};

std::map<std::string, NamedSet> sets_of(const Draft& draft, Key object) {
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
    std::erase_if(by_name, [](const auto& each) {
        const NamedSet& named = each.second;
        // One relationship that names another set is merged as an attribute.
        const bool is_one_link = named.sets[ours] && named.sets[theirs] && named.links[ours] == named.links[theirs];
        return each.first.empty() || named.is_ambiguous || is_one_link;
    });
    return by_name;
}

void merge_sets_of(const Workspace& work, Key object) {
    const Draft& draft = work.draft;
    for (const auto& [name, named] : sets_of(draft, object)) {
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

/// Objects that have the same three versions of a set.
struct Sharers {
    Keys objects;
    /// In theirs, for the first of them.
    Place link;
};

/// A property set or a relationship of theirs with a new id and GlobalId, and with other texts at some positions.
std::string copy_of(Instance rooted, Id id, std::string_view purpose, std::map<std::size_t, std::string> texts) {
    const std::string name = text::concat(global_id_of(rooted), '/', purpose);
    texts[0] = text::concat('\'', guid::compress(uuid_for_name(name)), '\'');
    std::string record = text::concat('#', id, '=', rooted.type_name(), '(');
    for (std::size_t position = 0; position < rooted.size(); ++position) {
        if (position > 0) record += ',';
        if (texts.contains(position)) {
            record += texts[position];
        } else {
            io::append_mapped(record, rooted[position], std::identity());
        }
    }
    return record + ");";
}

std::string their_list(const Versions& versions, const Keys& keys) {
    return part21::reference_list(keys, [&](Key key) {
        if (is_dangling(key)) return Id{key & ~dangling_bit};
        return versions.find(theirs, key).value_or(versions.first_instance(key)).id();
    });
}

/// `leavers` has the objects that each relationship loses.
Model with_copies(const Draft& draft, const std::map<ByVersion<Key>, Sharers>& groups,
                  const std::map<Key, KeySet>& leavers) {
    const Versions& versions = draft.versions;
    Id id = 0;
    for (const Version version : all_versions)
        id = std::max(id, io::first_free_id(versions.model(version), 2 * groups.size()));
    io::Rewrite plan;
    plan.new_records.reserve(2 * groups.size());
    // Nothing for a record that goes.
    std::map<Key, std::optional<std::string>> lists;
    for (const auto& [link, objects] : leavers) {
        Keys rest = draft.targets(theirs, {link, draft.traits(link).roles->from_side->index()});
        std::erase_if(rest, [&, &gone = objects](Key key) { return gone.contains(key); });
        lists[link] = rest.empty() ? std::nullopt : std::optional(their_list(versions, rest));
    }
    for (const auto& [sets, group] : groups) {
        const std::string purpose = global_id_of(*versions.find(theirs, group.objects.front())) +
                                    global_id_of(*versions.find(ours, sets[ours]));
        const std::size_t set_position = draft.traits(group.link.holder).roles->to_side->index();
        plan.new_records.push_back(copy_of(*versions.find(theirs, sets[theirs]), id, purpose, {}));
        plan.new_records.push_back(copy_of(
            *versions.find(theirs, group.link.holder), id + 1, purpose,
            {{group.link.position, their_list(versions, group.objects)}, {set_position, text::concat('#', id)}}));
        id += 2;
        const auto stays = [&](const Place& place) { return !lists.contains(place.holder) || lists[place.holder]; };
        if (!draft.any_referrer(theirs, sets[theirs], stays)) lists[sets[theirs]] = std::nullopt;
    }
    plan.records.edit = [&](Instance instance, io::RecordEdit& edit) {
        const auto list = lists.find(versions.key_of(theirs, instance));
        if (list == lists.end()) return;
        if (!list->second) return edit.drop();
        edit.set(draft.traits(list->first).roles->from_side->index(), *list->second);
    };
    return io::rewrite(versions.model(theirs), plan);
}

}  // namespace

std::optional<Model> unshare_their_sets(const Workspace& work) {
    std::map<ByVersion<Key>, Sharers> groups;
    std::map<Key, KeySet> leavers;
    for (const Key object : relinked_objects(work)) {
        work.steps.count();
        for (const auto& [name, named] : sets_of(work.draft, object)) {
            const std::optional<ByVersion<Key>> sets = keys_of_sets(work.draft, named.sets);
            if (!sets || !work.copied_sets.needs_another_copy(work, *sets)) continue;
            groups.try_emplace(*sets, Sharers{{}, named.links[theirs]}).first->second.objects.push_back(object);
            leavers[named.links[theirs].holder].insert(object);
        }
    }
    if (groups.empty()) return std::nullopt;
    return with_copies(work.draft, groups, leavers);
}

void merge_property_sets(const Workspace& work) {
    for (const Key object : relinked_objects(work)) {
        work.steps.count();
        merge_sets_of(work, object);
    }
}

}  // namespace ifcstep::merging
