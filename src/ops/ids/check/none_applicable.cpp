#include "ops/ids/check/none_applicable.hpp"

#include <algorithm>
#include <vector>

#include "base/text/concat.hpp"
#include "ops/ids/typed_entities.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

namespace {

/// Such as "12 IFCWALL", for each of the model's entities that passes the test.
template <class Test>
std::vector<std::string> count_entities(const Model& model, const Test& test) {
    std::vector<std::string> counts;
    for (const TypeCount& type : model.type_counts()) {
        const Entity* entity = model.schema().find_entity(type.type_name);
        if (entity != nullptr && test(*entity)) counts.push_back(concat(type.count, ' ', type.type_name));
    }
    return counts;
}

bool has_named_ancestor(const Entity& entity, const Constraint& names) {
    return std::ranges::any_of(entity.supertypes(), [&](const Entity* parent) {
        return names.allows_text(parent->keyword()) || has_named_ancestor(*parent, names);
    });
}

std::string why_no_entity_matches(const Model& model, const Facet& facet) {
    const Constraint& names = *facet.name;
    std::string lack = "the model has no " + describe_condition(facet);
    std::vector<std::string> counts =
        count_entities(model, [&](const Entity& entity) { return names.allows_text(entity.keyword()); });
    if (!counts.empty())
        return concat(lack, "; its ", enumerate(counts, "and"), " have another predefined type, or none");

    counts = count_entities(model, [&](const Entity& entity) { return has_named_ancestor(entity, names); });
    if (!counts.empty()) return concat(lack, "; it has ", enumerate(counts, "and"), ", but a subclass does not match");

    const std::vector<TypedEntity> typed = typed_entities(model.schema(), names);
    if (!typed.empty()) {
        return concat(lack, "; in ", model.schema_name(), ", an ", typed.front().name, " is an ",
                      typed.front().occurrence->name(), " whose type is an ", typed.front().type->name());
    }
    const auto is_in_release = [&](const Literal& name) { return model.schema().find_entity(name.text) != nullptr; };
    if (names.choices.empty() || std::ranges::any_of(names.choices, is_in_release)) return lack;
    return concat(lack, "; its release, ", model.schema_name(), ", has no such entity");
}

}  // namespace

std::string why_none_is_applicable(const Model& model, std::span<const Facet> applicability,
                                   std::span<const std::uint64_t> remaining) {
    const auto last = static_cast<std::size_t>(std::ranges::find(remaining, 0U) - remaining.begin());
    const Facet& facet = applicability[last];
    if (facet.kind == IdsFacet::entity) return why_no_entity_matches(model, facet);
    if (last == 0) return "the model has nothing " + describe_condition(facet);

    std::string before = applicability.front().kind == IdsFacet::entity ? ""
                         : remaining[last - 1] == 1                     ? "object "
                                                                        : "objects ";
    for (std::size_t position = 0; position < last; ++position)
        before += concat(position > 0 ? ", " : "", describe_condition(applicability[position]));
    return concat("the model has ", remaining[last - 1], ' ', before, ", but none ", describe_condition(facet));
}

}  // namespace ifcstep::ids
