#pragma once

// A recursive-descent parser for ISO 10303-11, editions 1 and 2. Every fault is a `SchemaFault`.

#include <memory>

#include "express/parse/source.hpp"
#include "express/parse/syntax.hpp"
#include "express/parse/tokens.hpp"

namespace ifcstep::express {

/// Reads a text that holds one schema in its long form, that is without USE FROM or REFERENCE FROM.
Syntax parse_schema(const std::shared_ptr<Source>& source);

Expression parse_expression(Tokens& tokens);
TypeSyntax parse_type(Tokens& tokens);
/// `(a, b, c)`.
detail::Names parse_names(Tokens& tokens);
/// `label :`, if it is there; otherwise the rule's position, counted from 1.
std::string_view parse_label(Tokens& tokens, Source& source, std::size_t position);
/// A WHERE clause, if one comes next.
std::vector<Condition> parse_conditions(Tokens& tokens, Source& source);
/// A CONSTANT block, if one comes next.
void parse_constants(Tokens& tokens, std::vector<Variable>& constants);
/// A FUNCTION, a PROCEDURE or a RULE.
Algorithm parse_algorithm(Tokens& tokens, Source& source);
/// After ENTITY.
void parse_entity(Tokens& tokens, Source& source, detail::EntityFacts& facts, Behaviour& behaviour);
/// Gives the subtypes that a supertype expression names, and adds its ONEOFs to `exclusions`.
detail::Names parse_subtype_expression(Tokens& tokens, std::vector<detail::OneOf>& exclusions);

}  // namespace ifcstep::express
