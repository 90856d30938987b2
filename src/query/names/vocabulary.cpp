#include "query/names/vocabulary.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/words.hpp"
#include "query/evaluate/derived.hpp"

namespace ifcstep::query {
namespace {

std::span<const Inverse> inverses_of(Instance object) {
    const Entity* entity = object.find_declaration();
    return entity != nullptr ? entity->inverses() : std::span<const Inverse>();
}

}  // namespace

Vocabulary::Vocabulary(std::span<const Instance> objects) {
    std::unordered_set<std::string_view> seen;
    for (const Instance object : objects) {
        if (!seen.insert(object.type_name()).second) continue;
        examples_.push_back(object);
        for (std::size_t position = 0; const Attribute* attribute = object.attribute_at(position); ++position) {
            attributes_.push_back(attribute);
        }
    }
}

const Attribute* Vocabulary::find_attribute(std::string_view name) const {
    const std::string loose = text::loose_name(name);
    for (const Attribute* attribute : attributes_) {
        const std::string_view known = attribute->name();
        if (text::equals_ignoring_case(known, name) || text::equals_ignoring_case(known, loose)) return attribute;
    }
    return nullptr;
}

std::optional<AttributeName> Vocabulary::find_computed(std::string_view name) const {
    const std::string loose = text::loose_name(name);
    std::optional<AttributeName> found;
    const auto consider = [&](std::string_view known, bool is_list) {
        if (!text::equals_ignoring_case(known, loose)) return;
        found = AttributeName{std::string(known), true, is_list || (found && found->is_list)};
    };
    for (const Instance example : examples_) {
        for (const Inverse& inverse : inverses_of(example))
            consider(inverse.name(), inverse.aggregate_kind().has_value());
        for (const std::string_view derived : derived_attributes(example)) consider(derived, false);
    }
    return found;
}

AttributeName Vocabulary::name_of(const Attribute& attribute) const {
    const auto may_be_list = [&](const Attribute* namesake) {
        const auto is_aggregate = [](const Type* type) { return type->resolved().kind() == TypeKind::aggregate; };
        return namesake->name() == attribute.name() &&
               (is_aggregate(&namesake->type()) ||
                std::ranges::any_of(namesake->type().resolved().choices(), is_aggregate));
    };
    const std::optional<AttributeName> inverse = find_computed(attribute.name());
    return {std::string(attribute.name()), false,
            std::ranges::any_of(attributes_, may_be_list) || (inverse && inverse->is_list)};
}

const Keyword* Vocabulary::find_keyword(std::string_view word) const {
    const Keyword* keyword = query::find_keyword(word);
    const Attribute* attribute = keyword != nullptr ? find_attribute(word) : nullptr;
    if (attribute == nullptr || (keyword->is_reserved && !keyword->leads_on())) return keyword;
    // `material` is the attribute of a layer, but the material of a wall.
    if (std::ranges::none_of(examples_, [](Instance object) { return object.is_a("IfcRoot"); })) return nullptr;
    if (keyword->meaning != Keyword::Meaning::map_position) return keyword;
    // Storeys have an Elevation. Among other objects, the keyword takes a name that stays its own if those are left
    // out.
    const auto has_it = [&](Instance object) { return object.find(attribute->name()).has_value(); };
    return std::ranges::all_of(examples_, has_it) ? nullptr : query::find_keyword("map_elevation");
}

std::vector<std::string_view> Vocabulary::all_words() const {
    std::vector<std::string_view> words(attributes_.size());
    std::ranges::transform(attributes_, words.begin(), &Attribute::name);
    for (const Keyword& keyword : keywords()) words.push_back(keyword.name);
    for (const Instance example : examples_) {
        for (const Inverse& inverse : inverses_of(example)) words.push_back(inverse.name());
        for (const std::string_view derived : derived_attributes(example)) words.push_back(derived);
    }
    return words;
}

bool is_attribute_name(const Schema* schema, std::string_view name) {
    return schema != nullptr && std::ranges::any_of(schema->entities(), [&](const Entity& entity) {
               return std::ranges::count(entity.attributes(), name, &Attribute::name) > 0 ||
                      std::ranges::count(entity.inverses(), name, &Inverse::name) > 0;
           });
}

}  // namespace ifcstep::query
