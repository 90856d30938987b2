#include <algorithm>
#include <numbers>

#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "express/compile/compiler.hpp"
#include "express/compile/logical.hpp"

namespace ifcstep::express {
namespace {

std::optional<Node> builtin_constant(std::string_view name) {
    const auto is = [&](std::string_view word) { return text::equals_ignoring_case(name, word); };
    const auto truth = [](Logical value) {
        return Node{.code = Node::Code::logical, .integer = static_cast<int>(value)};
    };
    if (is("TRUE")) return truth(Logical::yes);
    if (is("FALSE")) return truth(Logical::no);
    if (is("UNKNOWN")) return truth(Logical::unknown);
    if (is("PI")) return Node{.code = Node::Code::real, .real = std::numbers::pi};
    if (is("CONST_E")) return Node{.code = Node::Code::real, .real = std::numbers::e};
    return std::nullopt;
}

}  // namespace

bool Globals::has_member(const Entity& entity, std::string_view name) const {
    const auto owners = members.find(name);
    return owners != members.end() && std::any_of(owners->second.begin(), owners->second.end(),
                                                  [&](const Entity* owner) { return entity.is_a(*owner); });
}

Node RoutineCompiler::name(const Expression& expression) {
    const std::string_view name = expression.token;
    if (std::optional<Node> value = find_value(name)) return std::move(*value);
    if (const auto item = globals_.enumeration_items.find(name); item != globals_.enumeration_items.end())
        return enumeration_item(*item->second, name);
    if (const Entity* entity = schema_.find_entity(name)) return {.code = Code::extent, .entity = entity};
    return call(expression);
}

std::optional<Node> RoutineCompiler::find_value(std::string_view name) {
    if (const Local* local = find_local(name))
        return local->alias ? *local->alias : Node{.code = Code::variable, .slot = local->slot};
    if (is_own_attribute(name)) return member({.code = Code::variable, .source = "SELF"}, self_, name);
    for (const RoutineCompiler* outer = outer_; outer != nullptr; outer = outer->outer_)
        if (outer->find_local(name) != nullptr)
            return Node{.code = Code::unsupported, .text = "a function uses a variable of the one around it"};
    if (const auto constant = globals_.constants.find(name); constant != globals_.constants.end())
        return Node{.code = Code::constant, .routine = constant->second};
    return builtin_constant(name);
}

Node RoutineCompiler::attribute(const Expression& expression) {
    const Expression& owner = expression.operands[0];
    if (owner.form == Expression::Form::name && find_local(owner.token) == nullptr && !is_own_attribute(owner.token))
        if (const Type* type = schema_.find_type(owner.token)) return enumeration_item(*type, expression.token);
    if (!globals_.members.contains(expression.token)) {
        // A published schema has this fault, so it costs only the rules that run into it.
        compile(owner);
        const std::string reason = text::concat("no entity has an attribute ", expression.token);
        return {.code = Code::unsupported, .text = globals_.program.strings.emplace_back(reason)};
    }
    if (owner.form != Expression::Form::group) return member(compile(owner), nullptr, expression.token);
    return member(compile(owner.operands[0]), &entity_called(owner.token), expression.token);
}

Node RoutineCompiler::enumeration_item(const Type& type, std::string_view item) {
    const std::optional<std::size_t> position = type.resolved().find_item(item);
    if (!position) throw detail::SchemaFault(item, text::concat(type.name(), " has no item ", item));
    return {.code = Code::enumeration, .text = type.resolved().items()[*position], .type = &type};
}

Node RoutineCompiler::member(Node owner, const Entity* entity, std::string_view name) {
    std::vector<Selector>& selectors = globals_.program.selectors;
    const auto [known, is_new] = globals_.selectors.try_emplace({entity, text::to_upper(name)}, selectors.size());
    if (is_new) selectors.push_back({entity, name});
    Node node{.code = Code::member, .slot = known->second};
    node.operands.push_back(std::move(owner));
    return node;
}

const Entity& RoutineCompiler::entity_called(std::string_view name) const {
    if (const Entity* entity = schema_.find_entity(name)) return *entity;
    fail_undeclared(name);
}

const Callable* RoutineCompiler::find_callable(std::string_view name) const {
    if (const auto nested = nested_.find(name); nested != nested_.end()) return &nested->second;
    if (outer_ != nullptr) return outer_->find_callable(name);
    const auto global = globals_.callables.find(name);
    return global != globals_.callables.end() ? &global->second : nullptr;
}

void RoutineCompiler::fail_undeclared(std::string_view name) const {
    detail::Names names;
    for (const Local& local : locals_) names.push_back(local.name);
    if (self_ != nullptr)
        for (const Attribute& attribute : self_->attributes()) names.push_back(attribute.name());
    for (const Algorithm& algorithm : globals_.syntax.algorithms) names.push_back(algorithm.name);
    for (const Entity& entity : schema_.entities()) names.push_back(entity.name());
    throw detail::SchemaFault(name, text::concat(name, " is not declared", detail::suggestion(name, names)));
}

}  // namespace ifcstep::express
