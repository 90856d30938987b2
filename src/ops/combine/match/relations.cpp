#include "ops/combine/match/relations.hpp"

#include <algorithm>
#include <functional>
#include <string>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/relationships/limits.hpp"
#include "ops/combine/match/parts.hpp"
#include "store/index/relationships.hpp"

namespace ifcstep::combining {
namespace {

constexpr std::size_t name_position = 2;

/// None for a set without a name.
std::optional<std::uint64_t> set_name_key(Instance set) {
    if (set.size() <= name_position || !set[name_position].is_string()) return std::nullopt;
    return detail::hash(set[name_position]);
}

/// Many readers look at just the first of these that a place or the project has.
bool is_best_kept_whole(const Entity& relationship) {
    return relationship.name() == "IfcRelAggregates" || relationship.name() == "IfcRelContainedInSpatialStructure";
}

}  // namespace

struct Relations::View {
    Instance relationship;
    const Entity* entity = nullptr;
    const Attribute* owner_side = nullptr;
    const Attribute* member_side = nullptr;
    bool has_list = false;
    /// There are several only in a set of property sets.
    std::vector<Instance> owners{};
    /// Of the entity and the stand-ins of the owners.
    std::uint64_t owner_key = 0;
    /// The same with whatever else it says.
    std::uint64_t key = 0;
    /// Its stand-in and its first owner.
    Fact fact{};

    std::uint64_t link_to(Ref member) const noexcept { return detail::mix(key, member.key()); }
};

Relations::View Relations::view_of(Source& source, Instance relationship) const {
    const ifc::EntityRoles& roles = source.ownership[relationship];
    const Attribute* list = ifc::joinable_list(source.ownership, relationship);
    View view{relationship, &relationship.declaration()};
    view.member_side = list != nullptr ? list : roles.to_side;
    view.owner_side = roles.side_opposite(view.member_side->index());
    view.has_list = list != nullptr;
    view.owner_key = view.entity->index();
    ifc::for_each_target(ifc::value_of(relationship, *view.owner_side), [&](Instance owner) {
        view.owners.push_back(owner);
        view.owner_key += source.stand_in(owner).key();
    });
    view.fact = {source.stand_in(relationship), view.owners.empty() ? Ref() : source.ref(view.owners.front())};
    view.key = view.owner_key;
    const std::size_t first = has_global_id(source.ownership, relationship) ? ifc::root_attributes : 0;
    for (std::size_t position = first; position < relationship.size(); ++position) {
        if (roles.side_opposite(position) || roles.at(position).roles.to == ifc::Role::peer) continue;
        const auto content = source.fingerprints.of(relationship, position);
        view.key = detail::mix(view.key, content.value_or(source.ref(relationship).key()));
    }
    return view;
}

std::vector<std::uint64_t> Relations::limits_of(const View& view, Ref end, bool is_owner) const {
    std::vector<std::uint64_t> keys;
    const Attribute& side = is_owner ? *view.owner_side : *view.member_side;
    const Entity& entity = all_.sources[end.source].model.schema().entities()[view.entity->index()];
    const Entity* limit = ifc::limited_to_one(all_.instance(end), entity, side);
    if (limit == nullptr && is_owner && is_best_kept_whole(entity)) limit = &entity;
    if (limit != nullptr) keys.push_back(detail::mix(end.key(), detail::mix(limit->index(), side.index())));
    if (is_owner || entity.name() != "IfcRelDefinesByProperties") return keys;
    for (const Instance set : view.owners) {
        if (const auto name = set_name_key(set)) keys.push_back(detail::mix(end.key(), *name));
    }
    return keys;
}

template <class Add>
void Relations::for_each_fact(const View& view, Ref end, bool is_owner, const Add& add) const {
    if (!is_owner) add(view.link_to(end));
    for (const std::uint64_t key : limits_of(view, end, is_owner)) add(key);
}

void Relations::learn_about(Ref first) {
    if (!learnt_.emplace(first.key(), true).second) return;
    Source& source = all_.sources[first.source];
    for (const detail::Mention& mention : detail::mentions_by_relationships(all_.instance(first))) {
        const std::size_t position = mention.attribute->index();
        if (!source.ownership[mention.relationship].side_opposite(position) || source.is_dropped(mention.relationship))
            continue;
        const View view = view_of(source, mention.relationship);
        for_each_fact(view, first, position == view.owner_side->index(),
                      [&](std::uint64_t key) { facts_.emplace(key, view.fact); });
    }
}

void Relations::match(Source& source) {
    for (const Instance relationship : source.inventory().relationships) settle(source, relationship);
    for (const Twin& twin : source.twins) {
        if (twin.original.find("HasPropertySets")) adopt_sets_of_type(source, twin);
    }
}

void Relations::commit() {
    for (const auto& [key, fact] : std::exchange(pending_, {})) {
        if (all_.stand_in(fact.relationship)) facts_.emplace(key, fact);
    }
}

void Relations::settle(Source& source, Instance relationship) {
    const Ref twin = source.is_part ? source.stand_in(relationship) : identities_.enter(source, relationship);
    const bool has_twin = twin && twin != source.ref(relationship);
    if (source.is_part && has_twin && relationship.raw() == all_.instance(twin).raw()) return;
    const ifc::EntityRoles& roles = source.ownership[relationship];
    const auto has_changed_end = [&](const Attribute* side) {
        return ifc::any_target(ifc::value_of(relationship, *side), [&](Instance end) { return !source.is_kept(end); });
    };
    if (!has_twin && !has_changed_end(roles.from_side) && !has_changed_end(roles.to_side)) return;

    View view = view_of(source, relationship);
    for (const Instance owner : view.owners) {
        if (source.is_dropped(owner)) return source.drop(relationship);
        if (source.is_united(owner)) learn_about(source.stand_in(owner));
    }
    Ref host = find_host(source, view, has_twin ? twin : Ref());

    std::vector<Ref> members;
    std::size_t count = 0;
    Ref says_the_same;
    ifc::for_each_target(ifc::value_of(relationship, *view.member_side), [&](Instance member) {
        ++count;
        const Ref stand_in = source.stand_in(member);
        if (!stand_in) return;
        if (source.is_united(member)) {
            learn_about(stand_in);
            if (const auto said = facts_.find(view.link_to(stand_in)); said != facts_.end()) {
                says_the_same = said->second.relationship;
                if (says_the_same != host && !source.is_part) return;
            } else if (stand_in == all_.stand_in(view.fact.owner) ||
                       ((view.has_list || !host) && is_contested(source, view, member, false))) {
                return;
            }
        }
        members.push_back(source.ref(member));
    });
    if (!view.has_list && !host && !says_the_same && !members.empty() && !view.owners.empty() &&
        is_contested(source, view, view.owners.front(), true)) {
        members.clear();
    }
    if (members.empty() && count > 0) return source.unite(relationship, host ? host : says_the_same);

    view.fact.relationship = host ? host : source.ref(relationship);
    const auto add_end = [&](Instance end, bool is_owner) {
        if (!source.is_united(end)) return;
        for_each_fact(view, source.stand_in(end), is_owner,
                      [&](std::uint64_t key) { pending_.emplace_back(key, view.fact); });
        // It would otherwise go with the second copy of what it speaks of.
        const Attribute& side = is_owner ? *view.owner_side : *view.member_side;
        if (!host && roles.at(side.index()).is_subject) source.needed.push_back(relationship);
    };
    for (const Instance owner : view.owners) add_end(owner, true);
    for (const Ref member : members) add_end(all_.instance(member), false);

    if (host) return join(source, view, host, std::move(members));
    if (members.size() == count) return;
    Patch& patch = source.patch(relationship, view.member_side->index());
    patch.keeps_own = false;
    patch.lists.push_back(std::move(members));
}

/// The relationship of an earlier input that takes the members of this one.
Ref Relations::find_host(const Source& source, const View& view, Ref twin) {
    if (twin && source.is_part) return twin;
    if (twin && all_.instance(twin).type_name() == view.relationship.type_name()) {
        Source& earlier = all_.sources[twin.source];
        const View first = view_of(earlier, all_.instance(twin));
        const auto member_of = [](const Source& holder, const View& each) {
            const std::optional<Instance> member = ifc::value_of(each.relationship, *each.member_side).if_instance();
            return member ? holder.stand_in(*member) : Ref();
        };
        if (first.owner_key == view.owner_key && first.has_list == view.has_list &&
            member_of(earlier, first) == member_of(source, view) && (!view.has_list || first.key == view.key)) {
            return twin;
        }
    }
    if (!view.has_list || view.owners.size() != 1 || !source.is_united(view.owners.front())) return {};
    if (source.is_part && is_best_kept_whole(*view.entity)) return {};
    for (const std::uint64_t key : limits_of(view, source.stand_in(view.owners.front()), true)) {
        if (const auto found = facts_.find(key); found != facts_.end()) return found->second.relationship;
    }
    return {};
}

/// Whether an earlier input has given it another of what it may have only one of.
bool Relations::is_contested(const Source& source, const View& view, Instance end, bool is_owner) {
    if (!source.is_united(end)) return false;
    for (const std::uint64_t key : limits_of(view, source.stand_in(end), is_owner)) {
        const auto found = facts_.find(key);
        if (found == facts_.end()) continue;
        if (is_owner || !view.fact.owner) {
            report_loss(source, end, view.relationship, found->second.relationship);
        } else if (found->second.owner) {
            report_loss(source, end, view.owners.front(), found->second.owner);
        }
        return true;
    }
    return false;
}

void Relations::join(Source& source, const View& view, Ref host, std::vector<Ref> members) {
    const ifc::EntityRoles& roles = source.ownership[view.relationship];
    source.unite(view.relationship, host);
    for (std::size_t position = 0; position < view.relationship.size(); ++position) {
        if (!roles.side_opposite(position) && roles.at(position).roles.to == ifc::Role::peer)
            add_references(all_, source, view.relationship, position);
    }
    if (members.empty()) return;
    if (!roles.at(view.member_side->index()).is_subject) {
        for (const Ref member : members) {
            if (source.is_kept(all_.instance(member))) source.needed.push_back(all_.instance(member));
        }
    }
    all_.patch(host, view.member_side->index()).lists.push_back(std::move(members));
}

void Relations::adopt_sets_of_type(Source& source, const Twin& type) {
    const Attribute& list = type.original.declaration().attribute("HasPropertySets");
    const Source& earlier = all_.sources[type.first.source];
    const auto key_of = [&](Instance set) { return detail::mix(type.first.key(), set_name_key(set).value_or(0)); };
    if (learnt_.emplace(detail::mix(type.first.key(), list.index()), true).second) {
        ifc::for_each_target(ifc::value_of(all_.instance(type.first), list), [&](Instance set) {
            facts_.emplace(key_of(set), Fact{type.first, earlier.ref(set)});
        });
    }
    std::vector<Ref> added;
    ifc::for_each_target(ifc::value_of(type.original, list), [&](Instance set) {
        if (!source.is_kept(set)) return;
        if (const auto found = facts_.find(key_of(set)); found != facts_.end())
            return report_loss(source, type.original, set, found->second.owner);
        pending_.emplace_back(key_of(set), Fact{type.first, source.ref(set)});
        source.needed.push_back(set);
        added.push_back(source.ref(set));
    });
    if (!added.empty()) all_.patch(type.first, list.index()).lists.push_back(std::move(added));
}

/// Unless the two say the same.
void Relations::report_loss(const Source& source, Instance subject, Instance lost, Ref kept) {
    const Instance other = all_.instance(kept);
    if (!source.ownership.is_object(lost) && lost.type_name() == other.type_name()) {
        std::size_t position = has_global_id(source.ownership, lost) ? ifc::root_attributes : 0;
        while (position < lost.size() && all_.have_same(source.ref(lost), kept, position)) ++position;
        if (position >= lost.size()) return;
    }
    const std::string name = ifc::text_at(lost, "Name");
    all_.report.warnings.push_back(
        all_.entry(source, subject, "link-dropped",
                   text::concat("it loses #", lost.id(), ' ', ifc::entity_name_of(lost), name.empty() ? "" : " \"",
                                name, name.empty() ? "" : "\"", ", since it has ", all_.name_of(kept))));
}

}  // namespace ifcstep::combining
