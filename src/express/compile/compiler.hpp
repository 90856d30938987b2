#pragma once

#include <map>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "express/compile/program.hpp"
#include "schema/names.hpp"

namespace ifcstep::express {

template <class Meaning>
void declare_once(detail::NameMap<Meaning>& names, std::string_view name, std::type_identity_t<Meaning> meaning) {
    if (!names.emplace(name, meaning).second) detail::fail_declared_twice(name);
}

/// A function or a procedure, declared before any is compiled.
struct Callable {
    const Algorithm* algorithm = nullptr;
    Routine* routine = nullptr;
};

/// The names that the whole schema sees.
struct Globals {
    Program& program;
    const Syntax& syntax;
    detail::NameMap<Callable> callables{};
    detail::NameMap<const Routine*> constants{};
    detail::NameMap<const Type*> enumeration_items{};
    /// Every explicit, derived and inverse attribute, with the entities that declare one of that name.
    detail::NameMap<std::vector<const Entity*>> members{};
    std::map<std::pair<const Entity*, std::string>, std::size_t> selectors{};

    bool has_member(const Entity& entity, std::string_view name) const;
};

/// Compiles what runs in one frame. Every fault is a `SchemaFault`.
class RoutineCompiler {
public:
    /// `outer` is the compiler of the algorithm in which this one is declared.
    RoutineCompiler(Globals& globals, Routine& routine, const RoutineCompiler* outer = nullptr)
        : globals_(globals), schema_(*globals.program.schema), routine_(routine), outer_(outer) {}

    /// Gives the frame a SELF. If it is an entity's, that entity's attributes are in scope.
    void declare_self(const Entity* entity);
    void algorithm(const Algorithm& algorithm);
    /// Makes the routine give one value.
    void formula(const Expression& value, const TypeSyntax& type);
    /// An expression that is not part of another.
    Node whole(const Expression& expression);

private:
    using Code = Node::Code;

    struct Local {
        std::string_view name;
        std::size_t slot = 0;
        const TypeSyntax* type = nullptr;
        /// What an alias stands for.
        std::optional<Node> alias{};
    };

    // In compile_statement.cpp.
    std::size_t declare(std::string_view name, const TypeSyntax* type = nullptr);
    const Local* find_local(std::string_view name) const;
    std::vector<Step> steps(const std::vector<Statement>& statements);
    Step step(const Statement& statement);
    Step plain_step(const Statement& statement);
    Step repeat(const Statement& statement);
    Step alias(const Statement& statement);
    Step assignment(const Statement& statement);
    Step procedure_call(const Expression& expression);
    Node converted(Node value, const TypeSyntax* type, Code how = Code::convert);
    void note_height(const Node& node);

    // In compile_expression.cpp.
    Node compile(const Expression& expression);
    Node compile_form(const Expression& expression);
    Node with_operands(Code code, const Expression& expression);
    Node string_literal(std::string value);
    Node operation(const Expression& expression);
    Node type_test(Code code, Node subject, std::span<const Node> names) const;
    Node query(const Expression& expression);
    Node call(const Expression& expression, Algorithm::Kind kind = Algorithm::Kind::function);
    Node builtin_call(Builtin builtin, const Expression& expression);
    Node construction(const Entity& entity, const Expression& expression);

    // In compile_name.cpp.
    Node name(const Expression& expression);
    std::optional<Node> find_value(std::string_view name);
    bool is_own_attribute(std::string_view name) const { return self_ != nullptr && globals_.has_member(*self_, name); }
    Node attribute(const Expression& expression);
    Node enumeration_item(const Type& type, std::string_view item);
    Node member(Node owner, const Entity* entity, std::string_view name);
    const Entity& entity_called(std::string_view name) const;
    const Callable* find_callable(std::string_view name) const;
    [[noreturn]] void fail_undeclared(std::string_view name) const;

    Globals& globals_;
    const Schema& schema_;
    Routine& routine_;
    const RoutineCompiler* outer_;
    const Entity* self_ = nullptr;
    const TypeSyntax* result_ = nullptr;
    std::vector<Local> locals_;
    detail::NameMap<Callable> nested_;
    std::size_t statement_depth_ = 0;
    std::size_t loop_depth_ = 0;
};

}  // namespace ifcstep::express
