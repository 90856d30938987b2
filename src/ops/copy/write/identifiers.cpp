#include "ops/copy/write/identifiers.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <span>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "schema/facts.hpp"
#include "schema/traits.hpp"

namespace ifcstep::ops::copying {

/// The schema's UNIQUE rules that begin with a text, other than the GlobalId.
void Identifiers::add_rules_of(const Entity& entity) {
    if (!entities_seen_.insert(&entity).second) return;
    for (const Entity* supertype : entity.supertypes()) add_rules_of(*supertype);
    for (const detail::UniqueFacts& rule : detail::facts_of(entity.schema()).entities[entity.index()].uniques) {
        std::vector<const Attribute*> attributes;
        attributes.reserve(rule.attributes.size());
        for (const auto& [qualifier, name] : rule.attributes) attributes.push_back(entity.find_attribute(name));
        if (attributes.empty() || std::ranges::count(attributes, nullptr) > 0) continue;
        if (attributes[0]->type().resolved().kind() == TypeKind::string && !detail::is_global_id(*attributes[0]))
            names_.push_back({&entity, std::move(attributes)});
    }
}

bool Identifiers::make_unique(Instance original, std::vector<Input>& values) {
    const Entity* entity = original.find_declaration();
    if (entity && !job_.options.references_only) add_rules_of(*entity);
    for (UniqueName& name : names_) {
        if (entity && entity->is_a(*name.entity)) rename_if_taken(name, original, values);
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

void Identifiers::rename_if_taken(UniqueName& name, Instance original, std::vector<Input>& values) const {
    const std::size_t position = name.attributes.front()->index();
    if (position >= values.size() || values[position].kind() != Kind::string) return;
    const std::string_view attribute = name.attributes.front()->name();
    const auto qualified = [&](Instance instance, std::string key) {
        for (const Attribute* other : std::span(name.attributes).subspan(1))
            key += text::concat('\0', to_plain_text(ifc::value_at(instance, other->name())));
        return key;
    };
    if (!name.taken) {
        name.taken.emplace();
        for (const Instance other : job_.target.by_type(*name.entity))
            name.taken->insert(qualified(other, ifc::text_at(other, attribute)));
    }
    const std::string old_text = values[position].text();
    if (!name.taken->contains(qualified(original, old_text))) return;
    std::string new_text;
    for (std::size_t number = 2; new_text.empty() || !name.taken->insert(qualified(original, new_text)).second;
         ++number)
        new_text = text::concat(old_text, " (", number, ')');
    values[position] = new_text;
    job_.warn("copy-name", original,
              text::concat("the target has another with this ", attribute, ", so the copy's is \"", printable(new_text),
                           '"'));
}

}  // namespace ifcstep::ops::copying
