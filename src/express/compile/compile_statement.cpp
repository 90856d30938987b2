#include <algorithm>

#include "base/text/concat.hpp"
#include "express/compile/compiler.hpp"

namespace ifcstep::express {
namespace {

/// An alias is copied to wherever it is used, so aliases of aliases could grow without bound.
constexpr std::size_t max_alias_nodes = 200;

std::size_t height_of(const Node& node) {
    std::size_t height = 0;
    for (const Node& operand : node.operands) height = std::max(height, height_of(operand));
    return height + 1;
}

std::size_t count_nodes(const Node& node) {
    std::size_t count = 1;
    for (const Node& operand : node.operands) count += count_nodes(operand);
    return count;
}

void require_assignable(const Node& target) {
    using Code = Node::Code;
    const Node* root = &target;
    while (root->code == Code::member || root->code == Code::group ||
           (root->code == Code::index && root->operands.size() == 2))
        root = root->operands.data();
    if (root->code != Code::variable && root->code != Code::unsupported)
        throw detail::SchemaFault(target.source, "only a variable, or a part of one, can be given a value");
}

Step assign_step(Node target, Node value) {
    Step step{Statement::Form::assignment};
    step.nodes.push_back(std::move(target));
    step.nodes.push_back(std::move(value));
    return step;
}

Node variable_node(std::size_t slot, Node::Code code = Node::Code::variable) { return {.code = code, .slot = slot}; }

}  // namespace

void RoutineCompiler::declare_self(const Entity* entity) {
    self_ = entity;
    declare("SELF");
}

void RoutineCompiler::algorithm(const Algorithm& algorithm) {
    result_ = &algorithm.result;
    for (const std::string_view entity : algorithm.extents)
        locals_.push_back({.name = entity, .alias = Node{.code = Code::extent, .entity = &entity_called(entity)}});
    for (const Variable& parameter : algorithm.parameters) {
        declare(parameter.name, &parameter.type);
        routine_.by_reference.push_back(parameter.by_reference);
    }
    for (const Variable& local : algorithm.locals) declare(local.name, &local.type);

    for (const Algorithm& nested : algorithm.nested)
        declare_once(nested_, nested.name, {&nested, &globals_.program.routines.emplace_back(Routine{nested.name})});
    for (const Algorithm& nested : algorithm.nested)
        RoutineCompiler(globals_, *nested_[nested.name].routine, this).algorithm(nested);

    std::size_t slot = 0;
    for (const Variable& parameter : algorithm.parameters) {
        Node adopted = converted(variable_node(slot, Code::last_use), &parameter.type, Code::adopt);
        if (adopted.code == Code::adopt) routine_.body.push_back(assign_step(variable_node(slot), std::move(adopted)));
        ++slot;
    }
    for (const Variable& local : algorithm.locals) {
        if (local.value)
            routine_.body.push_back(assign_step(variable_node(slot), converted(whole(*local.value), &local.type)));
        ++slot;
    }
    for (const Statement& statement : algorithm.body) routine_.body.push_back(step(statement));
}

void RoutineCompiler::formula(const Expression& value, const TypeSyntax& type) {
    routine_.body.push_back({Statement::Form::result});
    routine_.body.back().nodes.push_back(converted(whole(value), &type));
}

Node RoutineCompiler::whole(const Expression& expression) {
    Node node = compile(expression);
    note_height(node);
    return node;
}

void RoutineCompiler::note_height(const Node& node) {
    routine_.height = std::max(routine_.height, 2 * (statement_depth_ + 1) + height_of(node));
}

std::size_t RoutineCompiler::declare(std::string_view name, const TypeSyntax* type) {
    locals_.push_back({name, routine_.slots, type});
    return routine_.slots++;
}

const RoutineCompiler::Local* RoutineCompiler::find_local(std::string_view name) const {
    const auto innermost = std::find_if(locals_.rbegin(), locals_.rend(),
                                        [&](const Local& local) { return detail::NameEqual()(local.name, name); });
    return innermost != locals_.rend() ? &*innermost : nullptr;
}

std::vector<Step> RoutineCompiler::steps(const std::vector<Statement>& statements) {
    ++statement_depth_;
    std::vector<Step> body;
    body.reserve(statements.size());
    for (const Statement& statement : statements) body.push_back(step(statement));
    --statement_depth_;
    return body;
}

Step RoutineCompiler::step(const Statement& statement) {
    using Form = Statement::Form;
    switch (statement.form) {
        case Form::assignment: return assignment(statement);
        case Form::call: return procedure_call(statement.expressions[0]);
        case Form::alias: return alias(statement);
        case Form::repeat: return repeat(statement);
        case Form::escape:
        case Form::skip:
            if (loop_depth_ == 0)
                throw detail::SchemaFault(statement.token, text::concat(statement.token, " is outside any REPEAT"));
            break;
        default: break;
    }
    Step plain = plain_step(statement);
    if (plain.form == Form::result && !plain.nodes.empty())
        plain.nodes[0] = converted(std::move(plain.nodes[0]), result_);
    return plain;
}

Step RoutineCompiler::plain_step(const Statement& statement) {
    Step step{statement.form};
    for (const Expression& expression : statement.expressions) step.nodes.push_back(whole(expression));
    step.body = steps(statement.body);
    return step;
}

Step RoutineCompiler::repeat(const Statement& statement) {
    constexpr std::size_t bounds = 3;
    Step loop{statement.form};
    for (const Expression& expression : statement.expressions) {
        if (loop.nodes.size() == bounds && !statement.token.empty()) loop.counter = declare(statement.token);
        loop.nodes.push_back(whole(expression));
    }
    ++loop_depth_;
    loop.body = steps(statement.body);
    --loop_depth_;
    if (loop.counter) locals_.pop_back();
    return loop;
}

Step RoutineCompiler::alias(const Statement& statement) {
    Node meaning = whole(statement.expressions[0]);
    if (count_nodes(meaning) > max_alias_nodes)
        throw detail::SchemaFault(statement.token, "this alias stands for too much", ErrorKind::limit);
    locals_.push_back({.name = statement.token, .alias = std::move(meaning)});
    Step block{.body = steps(statement.body)};
    locals_.pop_back();
    return block;
}

Step RoutineCompiler::assignment(const Statement& statement) {
    Node target = whole(statement.expressions[0]);
    Node value = whole(statement.expressions[1]);
    require_assignable(target);
    if (target.code != Code::variable) return assign_step(std::move(target), std::move(value));

    // `x := x + y` grows x in place, or a loop that fills a set would take quadratic time.
    // A sum's right side is evaluated first, so nothing reads x after it is moved.
    Node* leftmost = &value;
    while (leftmost->code == Code::operation && leftmost->op == Operator::add) leftmost = leftmost->operands.data();
    if (leftmost->code == Code::variable && leftmost->slot == target.slot) leftmost->code = Code::last_use;

    const Local* local = find_local(statement.expressions[0].token);
    return assign_step(std::move(target), converted(std::move(value), local != nullptr ? local->type : nullptr));
}

Step RoutineCompiler::procedure_call(const Expression& expression) {
    Node node = call(expression, Algorithm::Kind::procedure);
    note_height(node);
    const Callable* callable = find_callable(expression.token);
    for (std::size_t i = 0; i < node.operands.size(); ++i)
        if (callable != nullptr ? callable->algorithm->parameters[i].by_reference : i == 0)
            require_assignable(node.operands[i]);
    Step step{Statement::Form::call};
    step.nodes.push_back(std::move(node));
    return step;
}

/// Only aggregates need converting: their kind and bounds come from where they are put.
Node RoutineCompiler::converted(Node value, const TypeSyntax* type, Code how) {
    if (type == nullptr) return value;
    std::vector<Node> operands(1);
    for (std::size_t i = 0; i < type->use.aggregates.size(); ++i) {
        Node& layer = operands.emplace_back(Node{.code = Code::layer, .aggregate_kind = type->use.aggregates[i].kind});
        layer.operands.push_back(layer.aggregate_kind == AggregateKind::array ? compile(type->lower_bounds[i])
                                                                              : Node{});
    }
    const Type* named = schema_.find_type(type->use.name);
    if (named != nullptr && named->resolved().kind() == TypeKind::aggregate) {
        const Type& aggregate = named->resolved();
        operands.push_back({.code = Code::layer, .aggregate_kind = aggregate.aggregate_kind()});
        operands.back().operands.push_back({.code = Code::integer, .integer = aggregate.first_index()});
    }
    if (operands.size() == 1) return value;
    operands[0] = std::move(value);
    Node conversion{how, std::move(operands)};
    note_height(conversion);
    return conversion;
}

}  // namespace ifcstep::express
