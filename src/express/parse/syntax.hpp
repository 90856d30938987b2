#pragma once

// The parts of an EXPRESS text that compute, as trees. What it declares goes to `SchemaFacts`.

#include <optional>
#include <string_view>
#include <vector>

#include "base/text/ascii.hpp"
#include "schema/facts.hpp"

namespace ifcstep::express {

enum class Operator : unsigned char {
    none,
    negate,
    identity,
    logical_not,
    add,
    subtract,
    multiply,
    divide,
    integer_divide,
    modulo,
    power,
    logical_and,
    logical_or,
    logical_xor,
    combine,  ///< `||`
    equal,
    unequal,
    same,      ///< `:=:`
    not_same,  ///< `:<>:`
    less,
    less_equal,
    greater,
    greater_equal,
    in,
    like,
};

struct Expression {
    enum class Form : unsigned char {
        integer,
        real,
        string,
        binary,
        indeterminate,
        name,
        call,        ///< `token(operands)`
        attribute,   ///< `operand.token`
        group,       ///< `operand\token`
        index,       ///< `first[second]` or `first[second:third]`
        operation,   ///< One operand or two.
        interval,    ///< `{first op second upper_op third}`
        query,       ///< `QUERY(token <* first | second)`
        aggregate,   ///< `[operands]`
        repetition,  ///< `first : second`, in an aggregate
    };

    Form form = Form::indeterminate;
    std::string_view token{};
    std::vector<Expression> operands{};
    Operator op = Operator::none;
    Operator upper_op = Operator::none;
    std::string_view source{};
    unsigned height = 1;
};

inline bool is_word(const Expression& node, Expression::Form form, std::string_view word) {
    return node.form == form && text::equals_ignoring_case(node.token, word);
}

/// The argument of a call to `function`, or null.
inline const Expression* argument_of(const Expression& node, std::string_view function) {
    return is_word(node, Expression::Form::call, function) && node.operands.size() == 1 ? node.operands.data()
                                                                                        : nullptr;
}

/// A type, with the lower bound of each of its aggregates.
struct TypeSyntax {
    detail::TypeUse use{};
    std::vector<Expression> lower_bounds{};
};

struct Statement {
    enum class Form : unsigned char {
        block,
        assignment,   ///< target, value
        call,         ///< the call
        alias,        ///< what `token` stands for; a body
        branch,       ///< the condition; two blocks
        choice,       ///< the selector; a body of cases
        choice_case,  ///< the labels, or none for OTHERWISE; a body
        repeat,       ///< from, to, by, while, until; a body. `token` is the counter, if there is one.
        result,       ///< the value, if there is one
        escape,
        skip,
    };

    Form form = Form::block;
    std::string_view token{};
    std::vector<Expression> expressions{};
    std::vector<Statement> body{};
};

/// A parameter, a local variable or a constant.
struct Variable {
    std::string_view name{};
    TypeSyntax type{};
    std::optional<Expression> value{};
    bool by_reference = false;
};

struct Condition {
    std::string_view label{};
    Expression test{};
};

/// A function, a procedure or a global rule.
struct Algorithm {
    enum class Kind { function, procedure, rule };

    Kind kind = Kind::function;
    std::string_view name{};
    std::vector<Variable> parameters{};
    TypeSyntax result{};
    detail::Names extents{};  ///< The entities that a rule is FOR.
    std::vector<Algorithm> nested{};
    std::vector<Variable> locals{};
    std::vector<Statement> body{};
    std::vector<Condition> conditions{};
};

struct DerivedAttribute {
    std::string_view name{};
    detail::QualifiedName redeclares{};
    TypeSyntax type{};
    Expression value{};
};

/// What computes in an entity or a type.
struct Behaviour {
    std::vector<DerivedAttribute> derived{};
    std::vector<Condition> conditions{};
};

struct Syntax {
    detail::SchemaFacts facts{};
    /// In the order of the facts' entities and types.
    std::vector<Behaviour> entities{}, types{};
    std::vector<Variable> constants{};
    std::vector<Algorithm> algorithms{};
};

}  // namespace ifcstep::express
