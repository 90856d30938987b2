// What entities, types and algorithms have in common.

#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/words.hpp"
#include "express/parse/parser.hpp"

namespace ifcstep::express {
namespace {

/// Nothing for `?` and for what would have to be computed.
std::optional<std::int64_t> literal_bound(const Expression& bound) {
    if (bound.op == Operator::negate) {
        const std::optional<std::int64_t> magnitude = literal_bound(bound.operands[0]);
        return magnitude ? std::optional(-*magnitude) : std::nullopt;
    }
    if (bound.form != Expression::Form::integer) return std::nullopt;
    if (const std::optional<std::int32_t> number = text::as_number<std::int32_t>(bound.token)) return *number;
    throw detail::SchemaFault(bound.token, "this bound is too large");
}

void parse_aggregate_layer(Tokens& tokens, AggregateKind kind, TypeSyntax& type) {
    detail::AggregateFacts& layer = type.use.aggregates.emplace_back(detail::AggregateFacts{kind});
    Expression& low = type.lower_bounds.emplace_back();
    if (kind != AggregateKind::array) layer.low = 0;
    if (tokens.accept("[")) {
        low = parse_expression(tokens);
        layer.low = literal_bound(low);
        tokens.expect(":");
        layer.high = literal_bound(parse_expression(tokens));
        const bool negative = kind != AggregateKind::array && (layer.low.value_or(0) < 0 || layer.high.value_or(0) < 0);
        if (negative || (layer.low && layer.high && *layer.low > *layer.high))
            throw detail::SchemaFault(low.source, "no aggregate fits these bounds");
        tokens.expect("]");
    }
    tokens.expect("OF");
    layer.optional = tokens.accept("OPTIONAL");
    layer.unique = tokens.accept("UNIQUE");
}

void parse_width(Tokens& tokens, detail::TypeUse& use) {
    const std::optional<TypeKind> kind = detail::simple_kind(use.name);
    if (!kind || !tokens.accept("(")) return;
    const std::optional<std::int64_t> width = literal_bound(parse_expression(tokens));
    tokens.expect(")");
    // A real's precision says nothing of what a file may hold.
    if (kind == TypeKind::real) return;
    if (width && *width >= 0) use.width = *width;
    use.fixed = tokens.accept("FIXED") && use.width;
}

void parse_type_into(Tokens& tokens, TypeSyntax& type) {
    const Tokens::Nesting nesting(tokens);
    const bool general = tokens.at_any({"GENERIC", "GENERIC_ENTITY", "AGGREGATE"});
    const std::string_view word = tokens.name("a type");
    if (const std::optional<AggregateKind> kind = detail::aggregate_kind(word)) {
        parse_aggregate_layer(tokens, *kind, type);
        return parse_type_into(tokens, type);
    }
    type.use.name = word;
    if (!general) return parse_width(tokens, type.use);
    if (tokens.accept(":")) tokens.name("a label");
    if (text::equals_ignoring_case(word, "AGGREGATE")) {
        tokens.expect("OF");
        parse_type(tokens);
    }
}

}  // namespace

TypeSyntax parse_type(Tokens& tokens) {
    TypeSyntax type;
    parse_type_into(tokens, type);
    return type;
}

detail::Names parse_names(Tokens& tokens) {
    detail::Names names;
    tokens.expect("(");
    do {
        // An enumeration's items are at times spelled like keywords.
        if (tokens.peek().kind != TokenKind::word) tokens.fail("a name");
        names.push_back(tokens.take().text);
    } while (tokens.accept(","));
    tokens.expect(")");
    return names;
}

std::string_view parse_label(Tokens& tokens, Source& source, std::size_t position) {
    if (!tokens.at_name() || tokens.peek_second().text != ":")
        return source.labels.emplace_back(std::to_string(position));
    const std::string_view label = tokens.take().text;
    tokens.take();
    return label;
}

std::vector<Condition> parse_conditions(Tokens& tokens, Source& source) {
    std::vector<Condition> conditions;
    if (!tokens.accept("WHERE")) return conditions;
    do {
        const std::string_view label = parse_label(tokens, source, conditions.size() + 1);
        conditions.push_back({label, parse_expression(tokens)});
        tokens.expect(";");
    } while (!tokens.at_any({"END_ENTITY", "END_TYPE", "END_RULE"}));
    return conditions;
}

void parse_constants(Tokens& tokens, std::vector<Variable>& constants) {
    if (!tokens.accept("CONSTANT")) return;
    while (!tokens.accept("END_CONSTANT")) {
        Variable constant{tokens.name("a name or END_CONSTANT")};
        tokens.expect(":");
        constant.type = parse_type(tokens);
        tokens.expect(":=");
        constant.value = parse_expression(tokens);
        tokens.expect(";");
        constants.push_back(std::move(constant));
    }
    tokens.expect(";");
}

}  // namespace ifcstep::express
