#include "ops/copy/identifiers.hpp"

#include <ifcstep/guid.hpp>

#include <array>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::ops {
namespace {

struct UniqueRule {
    std::string_view entity;
    std::string_view attribute;
    std::string_view qualifier{};
};

/// All but the first three went with IFC4.
constexpr auto unique_rules = std::to_array<UniqueRule>({
    {"IfcApplication", "ApplicationIdentifier"},
    {"IfcApplication", "ApplicationFullName", "Version"},
    {"IfcPropertyEnumeration", "Name"},
    {"IfcActionRequest", "RequestID"},
    {"IfcBudget", "ScheduleNumber"},
    {"IfcCMDocPackage", "DocPackageID"},
    {"IfcControlElement", "ControlElementId"},
    {"IfcCostSchedule", "ID"},
    {"IfcCostSchedule", "ScheduleNumber"},
    {"IfcOrderAction", "ActionID"},
    {"IfcPermit", "PermitID"},
    {"IfcProjectOrder", "ID"},
    {"IfcProjectOrder", "OrderNumber"},
    {"IfcSubContractResource", "SubContractResourceID"},
});

}  // namespace

Identifiers::Identifiers(const CopyJob& job) : job_(job) {
    const Schema* schema = job.source.find_schema();
    if (job.options.references_only || schema == nullptr) return;
    for (const UniqueRule& rule : unique_rules) {
        const Entity* entity = schema->find_entity(rule.entity);
        if (const Attribute* attribute = entity ? entity->find_attribute(rule.attribute) : nullptr)
            names_.push_back({entity, attribute, entity->find_attribute(rule.qualifier)});
    }
}

bool Identifiers::make_unique(Instance original, std::vector<Input>& values) {
    const Entity* entity = original.find_declaration();
    for (UniqueName& name : names_) {
        if (entity && entity->is_a(*name.entity)) rename_if_taken(name, original, values);
    }

    const GlobalIdPolicy policy = job_.options.global_ids;
    if (policy == GlobalIdPolicy::keep_all || values.empty()) return false;
    const bool has_global_id = entity ? !entity->attributes().empty() && entity->attributes()[0].name() == "GlobalId"
                                      : job_.ownership.is_object(original);
    if (!has_global_id) return false;
    const bool renews_all = policy == GlobalIdPolicy::renew_all;
    if (!renews_all && !job_.target.find(values[0].text())) return false;
    values[0] = guid::make();
    return !renews_all && job_.ownership.is_object(original);
}

void Identifiers::rename_if_taken(UniqueName& name, Instance original, std::vector<Input>& values) const {
    const std::size_t position = name.attribute->index();
    if (position >= values.size() || values[position].kind() != Kind::string) return;
    const auto qualified = [&](Instance instance, std::string_view text) {
        return text::concat(text, '\0', name.qualifier ? ifc::text_at(instance, name.qualifier->name()) : "");
    };
    if (!name.taken) {
        name.taken.emplace();
        for (const Instance other : job_.target.by_type(*name.entity))
            name.taken->insert(qualified(other, ifc::text_at(other, name.attribute->name())));
    }
    const std::string old_text = values[position].text();
    if (!name.taken->contains(qualified(original, old_text))) return;
    std::string new_text;
    for (std::size_t number = 2; new_text.empty() || !name.taken->insert(qualified(original, new_text)).second;
         ++number)
        new_text = text::concat(old_text, " (", number, ')');
    values[position] = new_text;
    job_.warn("copy-name", original,
              text::concat("the target has another with this ", name.attribute->name(), ", so the copy's is \"",
                           printable(new_text), '"'));
}

}  // namespace ifcstep::ops
