// What one side has renamed or given another entity, so that a link of the other side no longer suits it.

#include <ifcstep/print.hpp>

#include <algorithm>
#include <map>

#include "base/text/concat.hpp"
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

bool suits(const Draft& draft, const Place& place, Key key) {
    const Attribute* attribute = draft.traits(place.holder).at(place.position).attribute;
    const Instance holder = draft.record(place.holder);
    if (attribute == nullptr) return true;
    const Entity* entity = holder.model().schema().find_entity(draft.record(key).type_name());
    if (entity == nullptr) return true;
    const Type* type = &attribute->type().resolved();
    while (type->kind() == TypeKind::aggregate) type = &type->base()->resolved();
    if (!type->accepts(*entity)) return false;
    const Attribute* opposite = draft.traits(place.holder).roles->side_opposite(place.position);
    if (opposite == nullptr || !holder.is_a("IfcRelDefinesByType")) return true;
    const bool is_type = attribute->name() == "RelatingType";
    return std::ranges::all_of(draft.targets(merged, {place.holder, opposite->index()}), [&](Key partner) {
        if (!draft.is_present(partner)) return true;
        const Entity* occurrence = draft.record(is_type ? partner : key).find_declaration();
        return occurrence == nullptr || ifc::is_allowed_type(*occurrence, draft.record(is_type ? key : partner));
    });
}

void settle_entity(const Workspace& work, Key key, Version changer) {
    Draft& draft = work.draft;
    std::vector<Place> misfits = draft.referrers(merged, key);
    std::erase_if(misfits,
                  [&](const Place& place) { return draft.refers(changer, place, key) || suits(draft, place, key); });
    if (misfits.empty()) return;
    Dispute dispute{"both-changed",
                    text::concat("given another entity in ", name_of(changer), ", which a new link in ",
                                 name_of(other(changer)), " does not suit"),
                    key};
    for (const Version version : {base, changer})
        dispute.texts[version] = ifc::entity_name_of(*draft.versions.find(version, key));
    dispute.texts[other(changer)] = "used by " + to_display_text(draft.record(misfits.front().holder));
    if (work.conflicts.decide(std::move(dispute)) != changer) {
        work.settlement.impose_record(other(changer), key);
        misfits = draft.referrers(merged, key);
        std::erase_if(misfits, [&](const Place& place) {
            return draft.refers(other(changer), place, key) || suits(draft, place, key);
        });
    }
    for (const Place& place : misfits) work.settlement.unlink(place, key);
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
