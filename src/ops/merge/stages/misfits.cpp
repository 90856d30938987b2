// What one side has renamed or given another entity, so that a link of the other side no longer suits it.

#include <ifcstep/print.hpp>

#include <algorithm>
#include <map>

#include "base/text/concat.hpp"
#include "ifc/rules/demands.hpp"
#include "ifc/rules/type_pairs.hpp"
#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

std::string label_in(const Draft& draft, View view, Key key) {
    const Traits& traits = draft.traits(key);
    if (traits.label.empty()) return {};
    const Choice* choice = draft.find_choice({key, traits.label.front()});
    const Version version = view ? *view : choice != nullptr ? choice->version : draft.source(key);
    const std::optional<Instance> instance = draft.versions.find(version, key);
    return instance ? label_of(*instance, draft.versions.traits(version, *instance)) : std::string();
}

/// A property, a set or a representation, and the reference that gives it to its owner.
struct Holding {
    Key member = 0;
    Place link;
    Key named = 0;
};

std::vector<Holding> holdings_of(const Draft& draft, Key owner) {
    std::vector<Holding> holdings;
    const Traits& traits = draft.traits(owner);
    for (Place place{owner, 0}; place.position < traits.fields.size(); ++place.position) {
        if (traits.at(place.position).order != Order::none) continue;
        for (const Key member : draft.targets(merged, place)) holdings.push_back({member, place, member});
    }
    for (const Place& link : traits.is_object ? draft.referrers(merged, owner) : std::vector<Place>()) {
        const Traits& holder = draft.traits(link.holder);
        if (!holder.attaches_set) continue;
        for (const Key set : draft.targets(merged, {link.holder, holder.roles->to_side->index()}))
            holdings.push_back({set, link, owner});
    }
    std::erase_if(holdings, [&](const Holding& each) { return !draft.is_present(each.member); });
    return holdings;
}

void settle_names_in(const Workspace& work, Key owner) {
    Draft& draft = work.draft;
    std::map<std::string, ByVersion<std::optional<Holding>>> by_label;
    for (const Holding& holding : holdings_of(draft, owner)) {
        const std::string label = label_in(draft, merged, holding.member);
        const auto is_in = [&](Version side) {
            return label_in(draft, side, holding.member) == label && draft.refers(side, holding.link, holding.named);
        };
        if (!label.empty() && is_in(ours) != is_in(theirs)) by_label[label][is_in(ours) ? ours : theirs] = holding;
    }
    for (const auto& [label, rivals] : by_label) {
        if (!rivals[ours] || !rivals[theirs]) continue;
        Dispute dispute{"both-added", "each side gave this name to another", owner, label};
        for (const Version side : sides)
            dispute.texts[side] = to_display_text(*draft.versions.find(side, rivals[side]->member));
        const Version winner = work.conflicts.decide(std::move(dispute));
        const Holding loser = *rivals[other(winner)];
        if (!draft.refers(winner, loser.link, loser.named) || !draft.has(winner, loser.member)) {
            work.settlement.unlink(loser.link, loser.named);
            continue;
        }
        for (const std::size_t position : draft.traits(loser.member).label)
            draft.take_value({loser.member, position}, winner);
    }
}

bool accepts(const Draft& draft, const Place& place, Key key) {
    const Attribute* attribute = draft.traits(place.holder).at(place.position).attribute;
    if (attribute == nullptr) return true;
    const Entity* entity = attribute->owner().schema().find_entity(draft.record(key).type_name());
    return entity == nullptr || ifc::can_name(attribute->type(), *entity);
}

using Link = std::pair<Place, Key>;

/// The links of a thing that its entity does not allow, and that neither side has between such entities.
std::vector<Link> misfits_of(const Draft& draft, Key key) {
    std::vector<Link> misfits;
    const auto add_if_new = [&](const Link& link, Key partner) {
        const auto has_it = [&](Version side) {
            const auto has_entity = [&](Key each) {
                return draft.has(side, each) &&
                       draft.versions.find(side, each)->type_name() == draft.record(each).type_name();
            };
            return draft.refers(side, link.first, link.second) && has_entity(link.second) && has_entity(partner);
        };
        if (std::ranges::none_of(sides, has_it)) misfits.push_back(link);
    };
    for (const Place& place : draft.referrers(merged, key)) {
        if (!accepts(draft, place, key)) add_if_new({place, key}, key);
        const ifc::EntityRoles& roles = *draft.traits(place.holder).roles;
        if (roles.side_opposite(place.position) == nullptr || !draft.record(place.holder).is_a("IfcRelDefinesByType"))
            continue;
        const Place occurrences{place.holder, roles.from_side->index()};
        for (const Key type : draft.targets(merged, {place.holder, roles.to_side->index()})) {
            for (const Key occurrence : place == occurrences ? Keys{key} : draft.targets(merged, occurrences)) {
                if (!draft.is_present(type) || !draft.is_present(occurrence)) continue;
                const Entity* entity = draft.record(occurrence).find_declaration();
                if (entity != nullptr && !ifc::is_allowed_type(*entity, draft.record(type)))
                    add_if_new({occurrences, occurrence}, type);
            }
        }
    }
    return misfits;
}

void settle_entity(const Workspace& work, Key key, Version changer) {
    Draft& draft = work.draft;
    const std::vector<Link> misfits = misfits_of(draft, key);
    if (misfits.empty()) return;
    Dispute dispute{"both-changed",
                    text::concat("given another entity in ", name_of(changer), ", which a new link in ",
                                 name_of(other(changer)), " does not suit"),
                    key};
    for (const Version version : {base, changer})
        dispute.texts[version] = ifc::entity_name_of(*draft.versions.find(version, key));
    dispute.texts[other(changer)] = "used by " + to_display_text(draft.record(misfits.front().first.holder));
    if (work.conflicts.decide(std::move(dispute)) != changer) work.settlement.impose_record(other(changer), key);
    for (const auto& [place, target] : misfits_of(draft, key)) work.settlement.unlink(place, target);
    work.settlement.finish();
}

}  // namespace

void settle_misfits(const Workspace& work) {
    const Draft& draft = work.draft;
    Keys owners;
    for (const Version side : sides) {
        for (const Key key : draft.versions.changes[side].edited) {
            work.steps.count();
            if (!draft.is_present(key) || !draft.has(other(side), key)) continue;
            const std::string_view entity = draft.record(key).type_name();
            if (draft.source(key) == side && draft.versions.find(other(side), key)->type_name() != entity)
                settle_entity(work, key, side);
            if (label_in(draft, side, key) == label_in(draft, base, key)) continue;
            work.structure.any_owner(merged, key, [&](const Owner& owner) {
                owners.push_back(owner.key);
                return false;
            });
        }
    }
    sort_and_drop_repeats(owners);
    for (const Key owner : owners) settle_names_in(work, owner);
    work.settlement.finish();
}

}  // namespace ifcstep::merging
