#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "express/compile/compiler.hpp"
#include "express/parse/tokens.hpp"

namespace ifcstep::express {
namespace {

struct BuiltinName {
    std::string_view name;
    Builtin builtin;
    std::size_t parameters = 1;
};

constexpr BuiltinName builtin_names[] = {{"ABS", Builtin::abs},
                                         {"ACOS", Builtin::acos},
                                         {"ASIN", Builtin::asin},
                                         {"ATAN", Builtin::atan, 2},
                                         {"BLENGTH", Builtin::blength},
                                         {"COS", Builtin::cos},
                                         {"EXISTS", Builtin::exists},
                                         {"EXP", Builtin::exp},
                                         {"FORMAT", Builtin::format, 2},
                                         {"HIBOUND", Builtin::hibound},
                                         {"HIINDEX", Builtin::hiindex},
                                         {"LENGTH", Builtin::length},
                                         {"LOBOUND", Builtin::lobound},
                                         {"LOG", Builtin::log},
                                         {"LOG2", Builtin::log2},
                                         {"LOG10", Builtin::log10},
                                         {"LOINDEX", Builtin::loindex},
                                         {"NVL", Builtin::nvl, 2},
                                         {"ODD", Builtin::odd},
                                         {"ROLESOF", Builtin::roles_of},
                                         {"SIN", Builtin::sin},
                                         {"SIZEOF", Builtin::size_of},
                                         {"SQRT", Builtin::sqrt},
                                         {"TAN", Builtin::tan},
                                         {"TYPEOF", Builtin::type_of},
                                         {"USEDIN", Builtin::used_in, 2},
                                         {"VALUE", Builtin::value},
                                         {"VALUE_IN", Builtin::value_in, 2},
                                         {"VALUE_UNIQUE", Builtin::value_unique},
                                         {"INSERT", Builtin::insert, 3},
                                         {"REMOVE", Builtin::remove, 2}};

template <class Number>
Number literal_number(std::string_view token) {
    if (const std::optional<Number> number = text::as_number<Number>(token)) return *number;
    throw detail::SchemaFault(token, "this number is out of range");
}

void require_arguments(const Expression& call, std::size_t wanted) {
    if (call.operands.size() == wanted) return;
    throw detail::SchemaFault(
        call.token, text::concat(call.token, " takes ", wanted, wanted == 1 ? " argument, not " : " arguments, not ",
                                 call.operands.size()));
}

void require_kind(const Expression& call, bool is_procedure, Algorithm::Kind wanted) {
    if (is_procedure == (wanted == Algorithm::Kind::procedure)) return;
    throw detail::SchemaFault(
        call.token, text::concat(call.token, is_procedure ? " is a procedure and gives no value" : " is no procedure"));
}

bool is_type_of(const Node& node) { return node.code == Node::Code::builtin && node.builtin == Builtin::type_of; }

bool is_string_list(const Node& node) {
    return node.code == Node::Code::aggregate &&
           std::all_of(node.operands.begin(), node.operands.end(),
                       [](const Node& member) { return member.code == Node::Code::string; });
}

}  // namespace

Node RoutineCompiler::compile(const Expression& expression) {
    Node node = compile_form(expression);
    node.source = expression.source;
    return node;
}

Node RoutineCompiler::compile_form(const Expression& expression) {
    using Form = Expression::Form;
    switch (expression.form) {
        case Form::indeterminate: return {};
        case Form::integer: return {.code = Code::integer, .integer = literal_number<std::int64_t>(expression.token)};
        case Form::real: return {.code = Code::real, .real = literal_number<double>(expression.token)};
        case Form::string: return string_literal(string_value(expression.token));
        case Form::binary: return {.code = Code::binary, .text = expression.token.substr(1)};
        case Form::name: return name(expression);
        case Form::call: return call(expression);
        case Form::attribute: return attribute(expression);
        case Form::index: return with_operands(Code::index, expression);
        case Form::operation: return operation(expression);
        case Form::interval: return with_operands(Code::interval, expression);
        case Form::query: return query(expression);
        case Form::aggregate: return with_operands(Code::aggregate, expression);
        case Form::repetition: return with_operands(Code::repetition, expression);
        case Form::group: break;
    }
    Node group = with_operands(Code::group, expression);
    group.entity = &entity_called(expression.token);
    return group;
}

Node RoutineCompiler::with_operands(Code code, const Expression& expression) {
    Node node{.code = code, .op = expression.op, .upper_op = expression.upper_op};
    node.operands.reserve(expression.operands.size());
    for (const Expression& operand : expression.operands) node.operands.push_back(compile(operand));
    return node;
}

Node RoutineCompiler::string_literal(std::string value) {
    return {.code = Code::string, .text = globals_.program.strings.emplace_back(std::move(value))};
}

Node RoutineCompiler::operation(const Expression& expression) {
    Node node = with_operands(Code::operation, expression);
    Node& left = node.operands.front();
    Node& right = node.operands.back();
    if (node.op == Operator::add && left.code == Code::string && right.code == Code::string)
        return string_literal(text::concat(left.text, right.text));
    if (node.op == Operator::in && left.code == Code::string && is_type_of(right))
        return type_test(Code::is_a, std::move(right.operands[0]), {&left, 1});
    return node;
}

/// Most rules ask for a value's type. This answers them without making a set of names.
Node RoutineCompiler::type_test(Code code, Node subject, std::span<const Node> names) const {
    Node test{code};
    test.operands.push_back(std::move(subject));
    for (const Node& written : names) {
        const std::string_view name = without_schema(written.text);
        const auto is_repeat = [&](const Node& known) { return detail::NameEqual()(known.text, name); };
        if (std::any_of(test.operands.begin() + 1, test.operands.end(), is_repeat)) continue;
        test.operands.push_back(
            {.code = Code::type_name, .text = name, .type = detail::find_named_type(schema_, name)});
    }
    return test;
}

Node RoutineCompiler::query(const Expression& expression) {
    Node node{Code::query};
    node.operands.push_back(compile(expression.operands[0]));
    node.slot = declare(expression.token);
    node.operands.push_back(compile(expression.operands[1]));
    locals_.pop_back();
    return node;
}

Node RoutineCompiler::call(const Expression& expression, Algorithm::Kind kind) {
    if (const Callable* callable = find_callable(expression.token)) {
        require_kind(expression, callable->algorithm->kind == Algorithm::Kind::procedure, kind);
        require_arguments(expression, callable->algorithm->parameters.size());
        Node node = with_operands(Code::call, expression);
        node.routine = callable->routine;
        return node;
    }
    for (const auto& [name, builtin, parameters] : builtin_names) {
        if (!text::equals_ignoring_case(name, expression.token)) continue;
        require_kind(expression, builtin == Builtin::insert || builtin == Builtin::remove, kind);
        require_arguments(expression, parameters);
        return builtin_call(builtin, expression);
    }
    const Entity& entity = entity_called(expression.token);
    require_kind(expression, false, kind);
    return construction(entity, expression);
}

Node RoutineCompiler::builtin_call(Builtin builtin, const Expression& expression) {
    Node node = with_operands(Code::builtin, expression);
    node.builtin = builtin;
    Node& first = node.operands.front();
    if (builtin == Builtin::size_of && first.code == Code::operation && first.op == Operator::multiply) {
        if (is_type_of(first.operands[1])) std::swap(first.operands[0], first.operands[1]);
        if (is_type_of(first.operands[0]) && is_string_list(first.operands[1]))
            return type_test(Code::count_types, std::move(first.operands[0].operands[0]), first.operands[1].operands);
    }
    if (builtin == Builtin::used_in || builtin == Builtin::roles_of) {
        const Node& role = node.operands.back();
        if (role.code != Code::string || role.text.empty()) globals_.program.uses_any_role = true;
        if (const std::optional<Role> found = find_role(schema_, role.text))
            globals_.program.roles.push_back(&found->attribute->origin());
    }
    return node;
}

/// A constructor takes the attributes that its entity itself declares. Some schemas pass the inherited ones too.
Node RoutineCompiler::construction(const Entity& entity, const Expression& expression) {
    const std::span<const Attribute> attributes = entity.attributes();
    if (expression.operands.size() != attributes.size()) {
        const auto is_own = [&](const Attribute& attribute) { return &attribute.owner() == &entity; };
        require_arguments(expression,
                          static_cast<std::size_t>(std::count_if(attributes.begin(), attributes.end(), is_own)));
    }
    Node node = with_operands(Code::construct, expression);
    node.entity = &entity;
    return node;
}

}  // namespace ifcstep::express
