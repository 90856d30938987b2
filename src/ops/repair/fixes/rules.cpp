// Repairs of what IFC demands beyond the types of values.

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/repair/fixes/fixes.hpp"

namespace ifcstep::repairing {
namespace {

void set_attribute(Plan& plan, Instance holder, std::string_view name, std::string replacement) {
    if (plan.is_aligned(holder) && !holder.is_complex()) plan.set(holder, name, holder[name], std::move(replacement));
}

}  // namespace

void use_only_owner_history(const Finding& finding, Plan& plan) {
    const Attribute* attribute = finding.attribute;
    if (attribute == nullptr || attribute->name() != "OwnerHistory" || attribute->is_optional()) return;
    if (const std::optional<Instance> history = plan.only_owner_history())
        set_attribute(plan, *finding.instance, "OwnerHistory", text::concat('#', history->id()));
}

void forget_change_action(const Finding& finding, Plan& plan) {
    set_attribute(plan, *finding.instance, "ChangeAction", ".NOTDEFINED.");
}

void flatten_true_north(const Finding& finding, Plan& plan) {
    const Instance north = *ifc::instance_at(*finding.instance, "TrueNorth");
    if (!plan.is_faultless(north) || plan.is_changed(north)) return;
    const List ratios = north["DirectionRatios"].as_list();
    if (ratios.size() != 3 || ratios[2].if_real() != 0.0 || !plan.is_aligned(*finding.instance)) return;
    const std::string flat = text::concat('(', ratios[0].raw(), ',', ratios[1].raw(), ')');
    const bool has_other_use = ifc::any_referrer(north, [](const ifc::Referrer& referrer) {
        const Attribute* attribute = referrer.instance.attribute_at(referrer.position);
        return attribute == nullptr || attribute->name() != "TrueNorth";
    });
    if (!has_other_use) return set_attribute(plan, north, "DirectionRatios", flat);
    if (finding.instance->is_complex() || !plan.is_free((*finding.instance)["TrueNorth"].raw())) return;
    if (!plan.can_add_instances()) return;
    const Id own = plan.add_instance(text::concat("=IFCDIRECTION(", flat, ");"));
    set_attribute(plan, *finding.instance, "TrueNorth", text::concat('#', own));
}

void name_representation_type(const Finding& finding, Plan& plan) {
    const Instance shape = *finding.instance;
    const List items = shape["Items"].as_list();
    if (const std::optional<std::string_view> type = plan.representation_types().type_for(items))
        set_attribute(plan, shape, "RepresentationType", text::concat('\'', *type, '\''));
}

}  // namespace ifcstep::repairing
