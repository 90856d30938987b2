#include "ops/ids/wording.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "ifc/measures/unit_types.hpp"

namespace ifcstep::ids {
namespace {

using text::concat;

constexpr std::size_t most_bytes_quoted = 200;
constexpr std::size_t most_items_named = 12;

std::string describe_length(const Constraint& constraint) {
    const std::size_t least = constraint.min_length;
    const std::size_t most = constraint.max_length;
    const std::string count = least == most                    ? concat(least)
                              : most == Constraint::any_length ? concat("at least ", least)
                              : least == 0                     ? concat("at most ", most)
                                                               : concat(least, " to ", most);
    return concat(count, count.ends_with(" 1") || count == "1" ? " character long" : " characters long");
}

std::string describe_bound(const Bound& bound) {
    const std::string_view side = bound.is_upper ? (bound.is_inclusive ? "at most " : "less than ")
                                                 : (bound.is_inclusive ? "at least " : "more than ");
    return concat(side, text::shortened(bound.limit.text));
}

std::string describe_constraint(const Constraint& constraint, bool is_name) {
    std::vector<std::string> parts;
    std::vector<std::string> items;
    items.reserve(constraint.choices.size());
    for (const Literal& choice : constraint.choices)
        items.push_back(is_name ? text::shortened(choice.text, most_bytes_quoted) : in_quotes(choice.text));
    if (!items.empty()) parts.push_back(enumerate(items, "or"));

    items.clear();
    for (const Pattern& pattern : constraint.patterns)
        items.push_back(concat('/', text::shortened(pattern.text, most_bytes_quoted), '/'));
    if (!items.empty()) parts.push_back(concat(is_name ? "" : "like ", enumerate(items, "or")));

    for (const Bound& bound : constraint.bounds) parts.push_back(describe_bound(bound));
    if (constraint.limits_length()) parts.push_back(describe_length(constraint));
    return parts.empty() ? "anything" : enumerate(parts, "and");
}

std::string describe_entity(const Facet& facet) {
    const std::string names = facet.name ? describe_names(*facet.name) : "anything";
    return facet.predefined_type ? concat(names, " of predefined type ", describe_names(*facet.predefined_type))
                                 : names;
}

/// "Name", "Pset_WallCommon.FireRating"
std::string describe_address(const Facet& facet) {
    const auto part = [](const Constraint& names) {
        const bool is_one = names.choices.size() + names.patterns.size() == 1 && !names.limits_length();
        return is_one ? describe_names(names) : concat('(', describe_names(names), ')');
    };
    return facet.property_set ? concat(part(*facet.property_set), '.', part(*facet.name)) : describe_names(*facet.name);
}

/// ", as IFCLENGTHMEASURE in m"
std::string describe_data_type(const Facet& facet) {
    if (facet.data_type.empty()) return {};
    const ifc::UnitType* unit = facet.value ? ifc::unit_type_of(facet.data_type) : nullptr;
    const bool has_symbol = unit != nullptr && !unit->si_symbol.empty();
    return concat(", as ", facet.data_type, has_symbol ? concat(" in ", unit->si_symbol) : "");
}

std::string describe_classification(const Facet& facet) {
    return concat("classified", facet.system ? concat(" in ", describe_names(*facet.system)) : "",
                  facet.value ? concat(" with a code that is ", describe_values(*facet.value)) : "");
}

std::string describe_material(const Facet& facet) {
    return facet.value ? concat("a material that is ", describe_values(*facet.value)) : "a material";
}

}  // namespace

std::string in_quotes(std::string_view text) { return concat('\'', text::shortened(text, most_bytes_quoted), '\''); }

std::string enumerate(std::span<const std::string> items, std::string_view joint) {
    const std::size_t named = items.size() > most_items_named ? most_items_named - 2 : items.size();
    std::string out;
    for (std::size_t position = 0; position < named; ++position) {
        if (position > 0) out += position + 1 == items.size() ? concat(' ', joint, ' ') : ", ";
        out += items[position];
    }
    return named < items.size() ? concat(out, ' ', joint, ' ', items.size() - named, " others") : out;
}

std::string describe_names(const Constraint& names) { return describe_constraint(names, true); }

std::string describe_values(const Constraint& values) { return describe_constraint(values, false); }

std::string_view describe(Relation relation) {
    constexpr std::array<std::string_view, 8> words = {"part of",       "aggregated in", "nested in",
                                                       "contained in",  "grouped in",    "in an opening of",
                                                       "an opening in", "filling"};
    return words[static_cast<std::size_t>(relation)];
}

std::string describe_condition(const Facet& facet) {
    switch (facet.kind) {
        case IdsFacet::entity: return describe_entity(facet);
        case IdsFacet::classification: return describe_classification(facet);
        case IdsFacet::material: return concat("with ", describe_material(facet));
        case IdsFacet::part_of: return concat(describe(facet.relation), ' ', describe_entity(facet));
        case IdsFacet::attribute:
        case IdsFacet::property: break;
    }
    const std::string subject = concat(to_string(facet.kind), ' ', describe_address(facet));
    return concat(
        facet.value ? concat("whose ", subject, " is ", describe_values(*facet.value)) : "with the " + subject,
        describe_data_type(facet));
}

std::string describe_applicability(std::span<const Facet> facets) {
    std::string out = facets.front().kind == IdsFacet::entity ? "" : "anything ";
    for (const Facet& facet : facets) {
        if (&facet != facets.data()) out += ", ";
        out += describe_condition(facet);
    }
    return out;
}

std::string describe_requirement(const Facet& facet) {
    const bool is_optional = facet.cardinality == IdsCardinality::optional;
    const std::string_view negation = facet.cardinality == IdsCardinality::prohibited ? "not " : "";
    const auto must = [&](std::string_view condition) {
        return is_optional ? concat(condition, ", must ") : concat("Must ", negation);
    };
    switch (facet.kind) {
        case IdsFacet::entity: return concat("Must be ", describe_entity(facet));
        case IdsFacet::classification: return concat(must("If classified"), "be ", describe_classification(facet));
        case IdsFacet::material: return concat(must("If it has materials"), "have ", describe_material(facet));
        case IdsFacet::part_of: return concat(must("If it is a part"), "be ", describe_condition(facet));
        case IdsFacet::attribute:
        case IdsFacet::property: break;
    }
    const std::string_view bare = is_optional ? "have a value" : "be given";
    return concat(facet.kind == IdsFacet::attribute ? "Attribute " : "Property ", describe_address(facet),
                  is_optional ? ", if given," : "", " must ", negation,
                  facet.value ? concat("be ", describe_values(*facet.value)) : std::string(bare),
                  describe_data_type(facet));
}

}  // namespace ifcstep::ids
