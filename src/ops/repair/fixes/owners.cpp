// Repairs of what has more owners than the schema allows.

#include <ifcstep/print.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <span>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/ownership/requirements.hpp"
#include "ops/repair/fixes/fixes.hpp"
#include "ops/repair/fixes/removal.hpp"
#include "part21/tokens/tokens.hpp"

namespace ifcstep::repairing {
namespace {

/// The members of an inverse that allows one, as the plan leaves them. Empty if any cannot be trusted.
std::vector<Instance> rival_links(const Finding& finding, Plan& plan) {
    if (finding.inverse->max_size().value_or(1) != 1) return {};
    std::vector<Instance> links;
    for (const Instance link : finding.others) {
        if (plan.is_removed(link)) continue;
        const ifc::EntityRoles& roles = plan.ownership()[link];
        if ((!roles.is_relationship && !roles.has_subject) || plan.has_wrong_kind(link)) return {};
        const ReferenceList* list = plan.references_at(link, finding.inverse->attribute().index());
        if (list == nullptr) return {};
        if (list->count(finding.instance->id()) > 0) links.push_back(link);
    }
    return links;
}

/// The one instance on the other side of a relationship.
std::optional<Instance> partner_through(const Finding& finding, const Plan& plan, Instance link) {
    const Attribute* side = plan.ownership()[link].side_opposite(finding.inverse->attribute().index());
    return side != nullptr ? link[side->index()].if_instance() : std::nullopt;
}

bool move_members(Plan& plan, Instance from, Instance to, std::size_t position) {
    const Value members = from[position];
    if (!members.is_list() || !to[position].is_list() || plan.references_at(to, position) == nullptr) return false;
    if (!std::all_of(members.as_list().begin(), members.as_list().end(), std::mem_fn(&Value::is_instance)))
        return false;
    ReferenceList& list = plan.edit_references(to, position);
    for (const Value member : members.as_list()) {
        if (list.count(member.as_id()) == 0) list.add(member.as_id());
    }
    return true;
}

bool is_placed_in(Instance element, Instance structure) {
    const std::optional<Instance> own = ifc::instance_at(element, "ObjectPlacement");
    const std::optional<Instance> outer = own ? ifc::instance_at(*own, "PlacementRelTo") : std::nullopt;
    return outer && outer == ifc::instance_at(structure, "ObjectPlacement");
}

/// Makes the copies of one instance, if a copy would be valid and would mean the same.
class Copier {
public:
    Copier(Plan& plan, Instance original) : plan_(plan), original_(original) {
        is_possible_ = plan.is_faultless(original) && !plan.is_changed(original) && !original.is_complex() &&
                       keeps_unchecked_rules() && find_parts() && find_layers();
    }

    bool is_possible() const noexcept { return is_possible_; }

    Id copy() const {
        const std::string_view whole = original_.raw();
        std::string rest(text::scan_id(whole.data()).end, whole.data() + whole.size());
        if (!parts_.empty()) {
            const Value list = original_["Representations"];
            auto part = parts_.begin();
            const std::size_t after = static_cast<std::size_t>(whole.data() + whole.size() - list.raw().data());
            rest.replace(rest.size() - after, list.raw().size(),
                         with_members(list, [&](const Value&) { return text::concat('#', (part++)->copy()); }));
        }
        const Id id = plan_.add_instance(rest);
        for (const auto& [layer, position] : layers_) plan_.edit_references(layer, position).add(id);
        return id;
    }

private:
    /// Each copy would break them again.
    bool keeps_unchecked_rules() const {
        if (!original_.is_a("IfcShapeRepresentation")) return true;
        return original_["RepresentationIdentifier"].is_string() && original_["RepresentationType"].is_string();
    }

    bool find_parts() {
        if (!original_.is_a("IfcProductDefinitionShape")) return true;
        for (const Value member : original_["Representations"].if_list().value_or(List())) {
            const std::optional<Instance> part = member.if_instance();
            if (!part || !parts_.emplace_back(plan_, *part).is_possible()) return false;
        }
        return true;
    }

    /// False if anything else describes it, since the copy would lack that.
    bool find_layers() {
        return std::ranges::all_of(ifc::referrers_of(original_), [&](const ifc::Referrer& referrer) {
            const Instance holder = referrer.instance;
            if (holder.is_a("IfcPresentationLayerAssignment")) {
                layers_.push_back(referrer);
                return plan_.references_at(holder, referrer.position) != nullptr && !plan_.is_removed(holder);
            }
            const ifc::EntityRoles& roles = plan_.ownership()[holder];
            return original_.is_a("IfcRepresentation") ||
                   (!roles.at(referrer.position).is_subject && !roles.is_relationship);
        });
    }

    Plan& plan_;
    Instance original_;
    std::vector<Copier> parts_;
    std::vector<ifc::Referrer> layers_;
    bool is_possible_ = false;
};

std::vector<ifc::Referrer> owners_of(const Finding& finding, const Plan& plan) {
    const Instance owned = *finding.instance;
    std::vector<ifc::Referrer> owners = ifc::referrers_of(owned);
    std::erase_if(owners, [&](const ifc::Referrer& referrer) {
        const Instance holder = referrer.instance;
        if (plan.is_removed(holder)) return true;
        if (!owned.is_a("IfcRepresentation")) return !is_member_by(referrer, *finding.inverse);
        return !holder.is_a("IfcProductRepresentation") && !holder.is_a("IfcRepresentationMap") &&
               !holder.is_a("IfcShapeAspect");
    });
    return owners;
}

}  // namespace

void unite_relationships(const Finding& finding, Plan& plan) {
    const std::size_t position = finding.inverse->attribute().index();
    if (finding.inverse->attribute().type().resolved().kind() == TypeKind::aggregate) return;
    const std::vector<Instance> links = rival_links(finding, plan);
    for (std::size_t i = 1; i < links.size(); ++i) {
        const Instance first = links.front();
        const Instance later = links[i];
        if (plan.is_changed(later) || plan.is_anchored(later)) continue;
        const Attribute* side = plan.ownership()[first].side_opposite(position);
        const bool is_equal = have_equal_values(first, later);
        if (!is_equal && (side == nullptr || !have_equal_values(first, later, side->index()))) continue;
        if (later.incoming_reference_count() > 0 || (!is_equal && !move_members(plan, later, first, side->index())))
            continue;
        plan.remove(later);
        plan.report(later, text::concat("united with #", first.id(), ", which ",
                                        is_equal ? "says the same" : "now has its members"));
    }
}

void drop_repeated_link(const Finding& finding, Plan& plan) {
    const std::vector<Instance> links = rival_links(finding, plan);
    for (std::size_t i = 1; i < links.size(); ++i) {
        const std::optional<Instance> partner = partner_through(finding, plan, links[i]);
        const std::size_t position = finding.inverse->attribute().index();
        if (partner && links[i][position].is_list() && have_equal_values(links.front(), links[i], position))
            try_drop(plan, links[i], position, finding.instance->id(),
                     text::concat("which #", links.front().id(), " has already"));
    }
}

void keep_one_container(const Finding& finding, Plan& plan) {
    if (finding.inverse->name() != "ContainedInStructure") return;
    const Instance element = *finding.instance;
    const std::vector<Instance> links = rival_links(finding, plan);
    const auto container_of = [&](Instance link) { return partner_through(finding, plan, link); };
    if (links.size() < 2 || !std::ranges::all_of(links, [&](Instance link) { return container_of(link).has_value(); }))
        return;
    const auto placing =
        std::ranges::find_if(links, [&](Instance link) { return is_placed_in(element, *container_of(link)); });
    const Instance kept = placing != links.end() ? *placing : links.front();
    const std::string container = to_display_text(*container_of(kept));
    bool has_dropped = false;
    for (const Instance link : links) {
        if (link != kept)
            has_dropped |=
                try_drop(plan, link, finding.inverse->attribute().index(), element.id(), "which stays in " + container);
    }
    if (has_dropped && placing == links.end())
        plan.warn(element,
                  text::concat("its placement does not tell its container, so it stays in the first, ", container));
}

void copy_for_each_owner(const Finding& finding, Plan& plan) {
    constexpr auto copied = std::to_array<std::string_view>(
        {"IfcObjectPlacement", "IfcProductDefinitionShape", "IfcRepresentation", "IfcMaterialLayer",
         "IfcMaterialProfile", "IfcMaterialConstituent", "IfcPhysicalSimpleQuantity", "IfcSimpleProperty"});
    const Instance owned = *finding.instance;
    if (std::ranges::none_of(copied, [&](std::string_view entity) { return owned.is_a(entity); })) return;
    if ((finding.inverse != nullptr && finding.others.size() < 2) || plan.is_changed(owned) ||
        !plan.is_faultless(owned))
        return;
    const std::vector<ifc::Referrer> owners = owners_of(finding, plan);
    const auto is_editable = [&](const ifc::Referrer& owner) {
        const ReferenceList* list = plan.references_at(owner.instance, owner.position);
        return list != nullptr && list->count(owned.id()) > 0 &&
               !plan.ownership()[owner.instance].at(owner.position).is_subject;
    };
    if (owners.size() < 2 || !std::ranges::all_of(owners, is_editable)) return;
    const Copier copier(plan, owned);
    if (!copier.is_possible() || !plan.can_add_instances()) return;
    for (const auto& [owner, position] : std::span(owners).subspan(1)) {
        const Id copy = copier.copy();
        plan.edit_references(owner, position).redirect(owned.id(), copy);
        plan.report(owned, text::concat("it stays with #", owners.front().instance.id(), ", and #", owner.id(),
                                        " gets the copy #", copy));
    }
}

}  // namespace ifcstep::repairing
