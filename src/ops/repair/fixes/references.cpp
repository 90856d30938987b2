// Repairs that take references or instances out.

#include <algorithm>
#include <functional>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ops/repair/fixes/fixes.hpp"
#include "ops/repair/fixes/removal.hpp"

namespace ifcstep::repairing {
namespace {

/// A layer only describes a shape. Any other referrer may be an owner, even if its entity is unknown.
bool is_orphan(const Plan& plan, Instance instance) {
    return needs_owner(instance) && !plan.is_removed(instance) &&
           !ifc::any_referrer(instance, [&](const ifc::Referrer& referrer) {
               return !plan.is_removed(referrer.instance) && !referrer.instance.is_a("IfcPresentationLayerAssignment");
           });
}

}  // namespace

void drop_dangling_reference(const Finding& finding, Plan& plan) {
    if (finding.attribute != nullptr && !finding.attribute->is_derived() && !plan.has_wrong_kind(*finding.instance))
        try_drop(plan, *finding.instance, finding.position, finding.value->as_id(), "which is not in the file");
}

void remove_empty_holder(const Finding& finding, Plan& plan) {
    if (finding.attribute == nullptr || !is_essential(plan, *finding.instance, *finding.attribute)) return;
    const Value value = attribute_value(finding).unwrapped();
    if (value.is_list() ? !plan.is_first_visit(value) : !value.is_null()) return;
    if (value.is_list() && !std::all_of(value.as_list().begin(), value.as_list().end(), std::mem_fn(&Value::is_null)))
        return;
    try_remove(plan, *finding.instance, text::concat("it has no ", finding.attribute->name()));
}

void remove_orphan(const Finding& finding, Plan& plan) {
    if (!finding.others.empty()) return;
    // An orphaned placement may be all that uses the one which it is relative to.
    for (std::optional<Instance> next = finding.instance; next && is_orphan(plan, *next);) {
        if (!try_remove(plan, *next, "nothing uses it")) return;
        next = ifc::instance_at(*next, "PlacementRelTo");
    }
}

void unite_equal_instances(const Finding& finding, Plan& plan) {
    const Instance later = *finding.instance;
    const Instance first = finding.others.front();
    if (plan.is_changed(later) || plan.is_anchored(later) || plan.is_changed(first) || !have_equal_values(first, later))
        return;
    const std::vector<ifc::Referrer> referrers = ifc::referrers_of(later);
    const auto can_be_redirected = [&](const ifc::Referrer& referrer) {
        return referrer.instance[referrer.position].is_instance() && !plan.ownership()[referrer.instance].has_subject &&
               plan.references_at(referrer.instance, referrer.position) != nullptr;
    };
    if (!std::ranges::all_of(referrers, can_be_redirected)) return;
    for (const auto& [holder, position] : referrers)
        plan.edit_references(holder, position).redirect(later.id(), first.id());
    plan.remove(later);
    plan.report(later, text::concat("removed, since it equals #", first.id(), ", which is now used in its place"));
}

bool have_equal_values(Instance left, Instance right, std::optional<std::size_t> except) {
    if (left.type_name() != right.type_name() || left.size() != right.size()) return false;
    for (std::size_t position = left.is_a("IfcRoot") ? ifc::root_attributes : 0; position < left.size(); ++position) {
        if (position != except && left[position] != right[position]) return false;
    }
    return true;
}

}  // namespace ifcstep::repairing
