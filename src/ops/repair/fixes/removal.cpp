#include "ops/repair/fixes/removal.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ifc/ownership/requirements.hpp"

namespace ifcstep::repairing {
namespace {

constexpr auto contents = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"IfcPropertySet", "HasProperties"},
    {"IfcComplexProperty", "HasProperties"},
    {"IfcElementQuantity", "Quantities"},
    {"IfcPhysicalComplexQuantity", "HasQuantities"},
    {"IfcExtendedProperties", "Properties"},
    {"IfcExtendedMaterialProperties", "ExtendedProperties"},
    {"IfcProductRepresentation", "Representations"},
    {"IfcRepresentation", "Items"},
    {"IfcStyledItem", "Item"},
    {"IfcStyledItem", "Styles"},
    {"IfcPresentationStyleAssignment", "Styles"},
    {"IfcPresentationLayerAssignment", "AssignedItems"},
});

bool is_fixed(const Plan& plan, Instance holder, const Attribute& attribute) {
    const ifc::AttributeRoles roles = plan.ownership()[holder].at(attribute.index());
    return roles.is_fixed && (roles.fixed_when == nullptr || !ifc::value_of(holder, *roles.fixed_when).is_null());
}

/// Whether it is set, and no repair would unset it.
bool holds_something(Instance holder, const Attribute& attribute) {
    const Value value = ifc::value_of(holder, attribute).unwrapped();
    if (value.is_list()) return !value.as_list().empty();
    return value.is_instance() ? value.if_instance().has_value() : !value.is_null() && !value.is_derived();
}

/// What is to be removed and dropped, before it is known that all of it can be.
class Removal {
public:
    explicit Removal(Plan& plan) : plan_(plan) {}

    bool remove(Instance instance, const std::string& reason) {
        if (!is_there(instance)) return true;
        if (plan_.ownership().is_object(instance) || !plan_.is_aligned(instance) || plan_.has_wrong_kind(instance))
            return false;
        if (plan_.is_anchored(instance)) return false;
        gone_.insert(instance);
        removed_.emplace_back(instance, reason);
        return true;
    }

    bool drop(Instance holder, std::size_t position, Id target, const std::string& reason) {
        if (!is_there(holder)) return true;
        const ReferenceList* list = plan_.references_at(holder, position);
        if (list == nullptr || list->count(target) == 0) return false;
        const Attribute& attribute = *holder.attribute_at(position);
        const std::size_t left = list->size() - (dropped_counts_[list] += list->count(target));
        const bool is_enough = left >= list->least_size();
        if (left == 0 && is_essential(plan_, holder, attribute))
            return remove(holder, text::concat("its ", attribute.name(), " had only #", target, ", ", reason));
        if (!may_lose_members(plan_, holder, attribute)) return false;
        if (!is_enough && (left > 0 || !may_be_unset(plan_, holder, attribute))) return false;
        dropped_.push_back({holder, position, target, reason});
        return true;
    }

    bool finish() {
        // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
        for (std::size_t next = 0; next < removed_.size(); ++next) {
            const Instance instance = removed_[next].first;
            if (!drop_references_to(instance) || !release_targets_of(instance)) return false;
        }
        for (const auto& [instance, reason] : removed_) {
            plan_.remove(instance);
            plan_.report(instance, "removed, since " + reason);
        }
        for (const auto& [holder, position, target, reason] : dropped_) {
            if (!is_there(holder)) continue;
            plan_.edit_references(holder, position).drop(target);
            plan_.report(holder, text::concat(holder.attribute_at(position)->name(), " no longer refers to #", target,
                                              ", ", reason));
        }
        return true;
    }

private:
    struct Drop {
        Instance holder;
        std::size_t position;
        Id target;
        std::string reason;
    };

    bool is_there(Instance instance) const { return !plan_.is_removed(instance) && !gone_.contains(instance); }

    bool drop_references_to(Instance instance) {
        return std::ranges::all_of(ifc::referrers_of(instance), [&](const ifc::Referrer& referrer) {
            return drop(referrer.instance, referrer.position, instance.id(), "which is removed");
        });
    }

    /// What it refers to may need that reference, as an opening needs its IfcRelVoidsElement.
    bool release_targets_of(Instance instance) {
        for (std::size_t position = 0; position < instance.size(); ++position) {
            const auto must_stay = [&](Instance target) {
                if (!is_there(target) || !depends_on({instance, position}, target)) return false;
                return !needs_owner(target) ||
                       !remove(target, text::concat("its owner #", instance.id(), " is removed"));
            };
            if (ifc::any_target(instance[position], must_stay)) return false;
        }
        return true;
    }

    bool depends_on(const ifc::Referrer& referrer, Instance target) const {
        return std::ranges::any_of(plan_.ownership()[target].requirements, [&](const ifc::Requirement& requirement) {
            const auto is_member = [&](const Inverse* inverse) { return is_member_by(referrer, *inverse); };
            return std::ranges::any_of(requirement.inverses, is_member) &&
                   !is_met(plan_.ownership(), target, requirement, [&](Instance each) { return is_there(each); });
        });
    }

    Plan& plan_;
    std::set<Instance> gone_;
    std::vector<std::pair<Instance, std::string>> removed_;
    std::vector<Drop> dropped_;
    std::map<const ReferenceList*, std::size_t> dropped_counts_;
};

}  // namespace

bool may_be_unset(const Plan& plan, Instance holder, const Attribute& attribute) {
    if (!attribute.is_optional() || holder.is_complex() || is_fixed(plan, holder, attribute)) return false;
    // Their rules ask for some of their lists, whatever those hold.
    if (ifc::is_any_of(holder, {"IfcPolynomialCurve", "IfcSurfaceReinforcementArea"})) return false;
    const auto stands_in = [&](const Attribute& other) {
        return other.index() != attribute.index() && holds_something(holder, other);
    };
    if (holder.is_a("IfcAddress")) {
        return std::ranges::any_of(holder.declaration().attributes(), [&](const Attribute& other) {
            return &other.owner() == &attribute.owner() && stands_in(other);
        });
    }
    return std::ranges::all_of(plan.ownership()[holder].requirements, [&](const ifc::Requirement& requirement) {
        const std::vector<const Attribute*>& wanted = requirement.attributes;
        return std::ranges::count(wanted, attribute.index(), &Attribute::index) == 0 ||
               std::ranges::any_of(wanted, [&](const Attribute* other) { return stands_in(*other); });
    });
}

bool may_lose_members(const Plan& plan, Instance holder, const Attribute& attribute) {
    if (holder.is_a("IfcStyledItem")) return true;
    const Entity* unit = plan.model().schema().find_entity("IfcNamedUnit");
    if (unit == nullptr || attribute.type().accepts(*unit) || attribute.name() == "UnitsInContext") return false;
    return !is_fixed(plan, holder, attribute) &&
           !ifc::is_any_of(holder,
                           {"IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement", "IfcRepresentationContext",
                            "IfcMaterialLayerSet", "IfcUnitAssignment", "IfcTable", "IfcTimeSeries"});
}

bool is_essential(const Plan& plan, Instance holder, const Attribute& attribute) {
    const ifc::EntityRoles& roles = plan.ownership()[holder];
    if (roles.side_opposite(attribute.index()) != nullptr) return true;
    // Before IFC4, this styled item is the very geometry of an annotation.
    if (attribute.name() == "Styles" && holder.is_a("IfcAnnotationOccurrence")) return false;
    return std::ranges::any_of(
        contents, [&](const auto& row) { return row.second == attribute.name() && holder.is_a(row.first); });
}

bool needs_owner(Instance instance) {
    return ifc::is_any_of(instance, {"IfcProductDefinitionShape", "IfcRepresentation", "IfcObjectPlacement",
                                     "IfcMaterialLayerSetUsage", "IfcMaterialProfileSetUsage"});
}

bool try_remove(Plan& plan, Instance instance, const std::string& reason) {
    Removal removal(plan);
    return removal.remove(instance, reason) && removal.finish();
}

bool try_drop(Plan& plan, Instance holder, std::size_t position, Id target, const std::string& reason) {
    Removal removal(plan);
    return removal.drop(holder, position, target, reason) && removal.finish();
}

}  // namespace ifcstep::repairing
