#pragma once

// The records of ISO 10303-21. No two alternatives begin alike, so the sink never has to take anything back.

#include <boost/spirit/home/x3.hpp>

#include "syntax/primitives.hpp"

namespace ifcstep::syntax {
namespace grammar {

using text::Fault;

constexpr Terminal<token::InstanceName> instance_name;
constexpr Terminal<token::EntityName> entity_name;
constexpr Terminal<token::Equals> equals;
constexpr Terminal<token::Open> open;
constexpr Terminal<token::Close> close;
constexpr Terminal<token::Empty> empty;
constexpr Terminal<token::Comma> comma;
constexpr Terminal<token::Semicolon> semicolon;
constexpr Terminal<token::PartsOpen> parts_open;
constexpr Terminal<token::Reference> reference;
constexpr Terminal<token::Null> null;
constexpr Terminal<token::Number> number;
constexpr Terminal<token::String> string;
constexpr Terminal<token::Enumeration> enumeration;
constexpr Terminal<token::Derived> derived;
constexpr Terminal<token::Binary> binary;
constexpr Terminal<token::External> external;
constexpr Terminal<token::Omitted> omitted;
constexpr Terminal<token::EmptyTyped> empty_typed;
template <Fault fault>
constexpr Terminal<token::Failure<fault>> fail;

constexpr auto simple_parameter = reference | null | number | string | enumeration | derived | binary | external;

/// What follows an opening parenthesis.
constexpr auto parameters(const auto& parameter) {
    const auto member = parameter | omitted | fail<Fault::expected_value>;
    return empty | ((member % comma) >> (close | fail<Fault::expected_comma>));
}

constexpr auto parameter_around(const auto& inner) {
    const auto list = block<token::ListOpen>(parameters(inner));
    const auto typed_parameter = block<token::TypedOpen>((inner | empty_typed | fail<Fault::expected_value>) >>
                                                         (close | fail<Fault::several_typed_values>));
    return simple_parameter | list | typed_parameter;
}

constexpr auto simple_record(const auto& parameter) {
    return entity_name >> (open | fail<Fault::expected_open>) >> parameters(parameter);
}

constexpr auto record_end = semicolon | fail<Fault::expected_semicolon>;

constexpr auto entity_instance(const auto& parameter) {
    const auto complex_record = parts_open >> +simple_record(parameter) >> close;
    return instance_name >> (equals | fail<Fault::expected_equals>) >>
           (simple_record(parameter) | complex_record | fail<Fault::expected_keyword>) >> record_end;
}

constexpr x3::rule<struct AnyParameter> any_parameter = "parameter";
constexpr auto any_parameter_def = parameter_around(any_parameter);
BOOST_SPIRIT_DEFINE(any_parameter)

/// With no recursion the whole grammar is inlined. Real files go no deeper than this.
constexpr std::size_t shallow_depth = 3;
constexpr auto shallow_parameter = parameter_around(parameter_around(parameter_around(simple_parameter)));

constexpr auto shallow_instance = entity_instance(shallow_parameter);
constexpr auto instance = entity_instance(any_parameter);
constexpr auto header_record = simple_record(any_parameter) >> record_end;

}  // namespace grammar

/// Moves `at` past what `rule` matches. The terminals know where the text ends.
template <class Rule, class Terminals>
bool parse(const Rule& rule, Terminals& terminals, const char*& at) {
    const char* const unused_end = nullptr;
    return rule.parse(at, unused_end, x3::make_context<TerminalsTag>(terminals), x3::unused, x3::unused);
}

}  // namespace ifcstep::syntax
