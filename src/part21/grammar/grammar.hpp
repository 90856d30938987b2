#pragma once

// The records of ISO 10303-21. Two alternatives begin alike only where the first is a single terminal, so the sink
// never has to take anything back.

#include <boost/spirit/home/x3.hpp>

#include "part21/grammar/primitives.hpp"

namespace ifcstep::part21 {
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
constexpr Terminal<token::NumberList> number_list;
constexpr Terminal<token::Omitted> omitted;
constexpr Terminal<token::EmptyTyped> empty_typed;
template <Fault fault>
constexpr Terminal<token::Failure<fault>> fail;

constexpr auto simple_parameter = reference | string | null | number | enumeration | derived | binary | external;

/// What follows an opening parenthesis.
constexpr auto parameters(const auto& parameter) {
    const auto member = parameter | omitted | fail<Fault::expected_value>;
    return empty | ((member % comma) >> (close | fail<Fault::expected_comma>));
}

constexpr auto list(const auto& parameter) { return block<token::ListOpen>(parameters(parameter)); }

constexpr auto typed(const auto& parameter) {
    const auto only_member = parameter | empty_typed | fail<Fault::expected_value>;
    return block<token::TypedOpen>(only_member >> (close | fail<Fault::several_typed_values>));
}

constexpr auto simple_record(const auto& parameter) {
    return entity_name >> (open | fail<Fault::expected_open>) >> parameters(parameter);
}

constexpr auto record_end = semicolon | fail<Fault::expected_semicolon>;

constexpr auto entity_instance(const auto& record) {
    return instance_name >> (equals | fail<Fault::expected_equals>) >> record >> record_end;
}

constexpr x3::rule<struct AnyParameter> any_parameter = "parameter";
constexpr auto any_parameter_def = simple_parameter | number_list | list(any_parameter) | typed(any_parameter);
BOOST_SPIRIT_DEFINE(any_parameter)

constexpr auto any_record = simple_record(any_parameter);
constexpr auto complex_record = parts_open >> +any_record >> close;
constexpr auto instance = entity_instance(any_record | complex_record | fail<Fault::expected_keyword>);
constexpr auto header_record = any_record >> record_end;

// The shapes that models are made of, written out so that they need no recursion and inline into one loop.
// They nest three deep at most, which their sink relies on. The commonest come first, since a compiler
// gives its registers to what it expects to be reached.
constexpr auto flat_parameter =
    reference | number | list(simple_parameter) | string | null | enumeration | derived | binary;
constexpr auto usual_parameter = list(flat_parameter | typed(flat_parameter)) | reference | string | null |
                                 typed(simple_parameter) | enumeration | number | derived | binary;
constexpr auto usual_instance = entity_instance(simple_record(usual_parameter));

}  // namespace grammar

/// Moves `at` past what `rule` matches. The terminals know where the text ends.
template <class Rule, class Terminals>
bool parse(const Rule& rule, Terminals& terminals, const char*& at) {
    const char* const unused_end = nullptr;
    return rule.parse(at, unused_end, x3::make_context<TerminalsTag>(terminals), x3::unused, x3::unused);
}

}  // namespace ifcstep::part21
