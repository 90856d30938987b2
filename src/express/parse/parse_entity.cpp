#include <utility>

#include "express/parse/parser.hpp"

namespace ifcstep::express {
namespace {

detail::QualifiedName parse_attribute_name(Tokens& tokens) {
    detail::QualifiedName name;
    if (tokens.accept("SELF")) {
        tokens.expect("\\");
        name.entity = tokens.name("a supertype");
        tokens.expect(".");
    }
    name.name = tokens.name("an attribute");
    return name;
}

/// `name`, or `SELF\supertype.name` with an optional new name.
detail::AttributeFacts parse_attribute_head(Tokens& tokens) {
    const detail::QualifiedName name = parse_attribute_name(tokens);
    if (name.entity.empty()) return {name.name};
    return {tokens.accept("RENAMED") ? tokens.name() : name.name, name};
}

void parse_entity_head(Tokens& tokens, detail::EntityFacts& facts) {
    facts.name = tokens.name();
    facts.abstract = tokens.accept("ABSTRACT");
    if (tokens.accept("SUPERTYPE") && tokens.accept("OF")) parse_subtype_expression(tokens, facts.exclusions);
    if (tokens.accept("SUBTYPE")) {
        tokens.expect("OF");
        facts.supertypes = parse_names(tokens);
    }
    tokens.expect(";");
}

void parse_explicit(Tokens& tokens, std::vector<detail::AttributeFacts>& attributes) {
    const std::size_t first = attributes.size();
    do attributes.push_back(parse_attribute_head(tokens));
    while (tokens.accept(","));
    tokens.expect(":");
    const bool optional = tokens.accept("OPTIONAL");
    const detail::TypeUse type = parse_type(tokens).use;
    tokens.expect(";");
    for (detail::AttributeFacts& attribute : std::span(attributes).subspan(first)) {
        attribute.optional = optional;
        attribute.type = type;
    }
}

DerivedAttribute parse_derived(Tokens& tokens) {
    const detail::AttributeFacts head = parse_attribute_head(tokens);
    tokens.expect(":");
    DerivedAttribute derived{head.name, head.redeclares, parse_type(tokens)};
    tokens.expect(":=");
    derived.value = parse_expression(tokens);
    tokens.expect(";");
    return derived;
}

detail::InverseFacts parse_inverse(Tokens& tokens) {
    detail::InverseFacts inverse{parse_attribute_head(tokens).name};
    tokens.expect(":");
    inverse.source = parse_type(tokens).use;
    tokens.expect("FOR");
    inverse.attribute.name = tokens.name("an attribute");
    if (tokens.accept(".")) inverse.attribute = {inverse.attribute.name, tokens.name("an attribute")};
    tokens.expect(";");
    return inverse;
}

detail::UniqueFacts parse_unique(Tokens& tokens, Source& source, std::size_t position) {
    detail::UniqueFacts unique{parse_label(tokens, source, position)};
    do unique.attributes.push_back(parse_attribute_name(tokens));
    while (tokens.accept(","));
    tokens.expect(";");
    return unique;
}

detail::Names parse_subtype_term(Tokens& tokens, std::vector<detail::OneOf>& exclusions) {
    const bool exclusive = tokens.accept("ONEOF");
    if (!exclusive && !tokens.at("(")) return {tokens.name("a subtype")};
    detail::OneOf groups;
    tokens.expect("(");
    do groups.push_back(parse_subtype_expression(tokens, exclusions));
    while (exclusive && tokens.accept(","));
    tokens.expect(")");

    detail::Names all;
    for (const detail::Names& group : groups) all.insert(all.end(), group.begin(), group.end());
    if (groups.size() > 1) exclusions.push_back(std::move(groups));
    return all;
}

}  // namespace

detail::Names parse_subtype_expression(Tokens& tokens, std::vector<detail::OneOf>& exclusions) {
    const Tokens::Nesting nesting(tokens);
    detail::Names all;
    do {
        const detail::Names term = parse_subtype_term(tokens, exclusions);
        all.insert(all.end(), term.begin(), term.end());
    } while (tokens.accept("AND") || tokens.accept("ANDOR"));
    return all;
}

void parse_entity(Tokens& tokens, Source& source, detail::EntityFacts& facts, Behaviour& behaviour) {
    parse_entity_head(tokens, facts);
    while (tokens.at_name()) parse_explicit(tokens, facts.attributes);
    if (tokens.accept("DERIVE"))
        while (tokens.at_name()) behaviour.derived.push_back(parse_derived(tokens));
    if (tokens.accept("INVERSE"))
        while (tokens.at_name()) facts.inverses.push_back(parse_inverse(tokens));
    if (tokens.accept("UNIQUE"))
        while (tokens.at_name()) facts.uniques.push_back(parse_unique(tokens, source, facts.uniques.size() + 1));
    behaviour.conditions = parse_conditions(tokens, source);
    tokens.expect("END_ENTITY");
    tokens.expect(";");

    for (const DerivedAttribute& derived : behaviour.derived)
        if (!derived.redeclares.name.empty()) facts.derives.push_back(derived.redeclares);
}

}  // namespace ifcstep::express
