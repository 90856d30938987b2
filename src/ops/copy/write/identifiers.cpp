#include "ops/copy/write/identifiers.hpp"

#include <ifcstep/guid.hpp>

#include <optional>
#include <string>
#include <utility>

#include "base/text/concat.hpp"
#include "schema/traits.hpp"

namespace ifcstep::ops::copying {

void Identifiers::add_rules_of(const Entity& entity) {
    if (!entities_seen_.insert(&entity).second) return;
    for (const Entity* supertype : entity.supertypes()) add_rules_of(*supertype);
    for (ifc::UniqueName& name : ifc::UniqueName::rules_of(entity)) rules_.push_back({std::move(name)});
}

bool Identifiers::make_unique(Instance original, std::vector<Input>& values) {
    const Entity* entity = original.find_declaration();
    if (entity && !job_.options.references_only) add_rules_of(*entity);
    for (Rule& rule : rules_) {
        if (entity && entity->is_a(rule.name.entity())) rename_if_taken(rule, original, values);
    }

    const GlobalIdPolicy policy = job_.options.global_ids;
    if (policy == GlobalIdPolicy::keep_all || values.empty()) return false;
    const bool has_global_id = entity ? !entity->attributes().empty() && detail::is_global_id(entity->attributes()[0])
                                      : job_.ownership.is_object(original);
    if (!has_global_id) return false;
    const bool renews_all = policy == GlobalIdPolicy::renew_all;
    if (!renews_all && !job_.target.find(values[0].text())) return false;
    values[0] = guid::make();
    return !renews_all && job_.ownership.is_object(original);
}

void Identifiers::rename_if_taken(Rule& rule, Instance original, std::vector<Input>& values) const {
    const Attribute& attribute = rule.name.attribute();
    if (attribute.index() >= values.size()) return;
    if (!std::exchange(rule.is_read, true)) {
        for (const Instance other : job_.target.by_type(rule.name.entity())) rule.name.add(other);
    }
    const std::optional<std::string> replacement = rule.name.replacement_for(original);
    if (!replacement) return;
    values[attribute.index()] = *replacement;
    job_.warn("copy-name", original,
              text::concat("the target has another with this ", attribute.name(), ", so the copy's is \"",
                           printable(*replacement), '"'));
}

}  // namespace ifcstep::ops::copying
