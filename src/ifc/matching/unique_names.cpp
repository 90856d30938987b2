#include "ifc/matching/unique_names.hpp"

#include <algorithm>
#include <span>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "schema/facts.hpp"
#include "schema/traits.hpp"

namespace ifcstep::ifc {

std::vector<UniqueName> UniqueName::rules_of(const Entity& entity) {
    std::vector<UniqueName> rules;
    for (const detail::UniqueFacts& rule : detail::facts_of(entity.schema()).entities[entity.index()].uniques) {
        std::vector<const Attribute*> attributes;
        attributes.reserve(rule.attributes.size());
        for (const auto& [qualifier, name] : rule.attributes) attributes.push_back(entity.find_attribute(name));
        if (attributes.empty() || std::ranges::count(attributes, nullptr) > 0) continue;
        if (attributes[0]->type().resolved().kind() == TypeKind::string && !detail::is_global_id(*attributes[0]))
            rules.push_back({entity, std::move(attributes)});
    }
    return rules;
}

std::string UniqueName::key_of(Instance holder, std::string name) const {
    for (const Attribute* other : std::span(attributes_).subspan(1))
        name += text::concat('\0', to_plain_text(value_at(holder, other->name())));
    return name;
}

void UniqueName::add(Instance holder) { taken_.emplace(key_of(holder, text_at(holder, attribute().name())), 1); }

std::optional<std::string> UniqueName::replacement_for(Instance holder) {
    const std::optional<std::string> name = value_at(holder, attribute().name()).if_string();
    const auto taken = name ? taken_.find(key_of(holder, *name)) : taken_.end();
    if (taken == taken_.end()) return std::nullopt;
    for (std::size_t& number = taken->second;;) {
        std::string numbered = text::concat(*name, " (", ++number, ')');
        if (taken_.emplace(key_of(holder, numbered), 1).second) return numbered;
    }
}

}  // namespace ifcstep::ifc
