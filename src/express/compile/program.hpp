#pragma once

// A schema's rules and functions with every name resolved, ready to be evaluated.

#include <ifcstep/schema.hpp>

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "express/parse/source.hpp"
#include "express/parse/syntax.hpp"

namespace ifcstep::express {

/// The functions and procedures of the language itself.
enum class Builtin : unsigned char {
    abs,
    acos,
    asin,
    atan,
    blength,
    cos,
    exists,
    exp,
    format,
    hibound,
    hiindex,
    length,
    lobound,
    log,
    log2,
    log10,
    loindex,
    nvl,
    odd,
    roles_of,
    sin,
    size_of,
    sqrt,
    tan,
    type_of,
    used_in,
    value,
    value_in,
    value_unique,
    insert,
    remove,
};

struct Routine;

struct Node {
    enum class Code : unsigned char {
        indeterminate,
        logical,      ///< `integer` is a `Logical`
        integer,      ///< `integer`
        real,         ///< `real`
        string,       ///< `text`
        binary,       ///< `text`, as 0s and 1s
        enumeration,  ///< `text`, of `type`
        variable,     ///< `slot`
        last_use,     ///< The same, where the variable is about to be overwritten, so its value can be moved.
        constant,     ///< `routine`
        extent,       ///< All instances of `entity`.
        member,       ///< The selector `slot` of the operand.
        group,        ///< The operand, if it is an `entity`.
        index,
        operation,
        interval,
        query,  ///< `slot` takes each member of the first operand.
        aggregate,
        repetition,
        call,         ///< `routine`
        builtin,      ///< `builtin`
        construct,    ///< `entity`
        convert,      ///< The first operand, as the aggregates that the other operands describe.
        adopt,        ///< The same, but only for an aggregate literal, which has no kind of its own.
        layer,        ///< An `aggregate_kind`; the operand is its lower bound.
        is_a,         ///< Whether the first operand is of the type that the second names.
        count_types,  ///< Of how many of the types that the other operands name the first one is.
        type_name,    ///< `type`, or else the keyword `text`
        unsupported,  ///< It fails with the reason `text`.
    };

    Code code = Code::indeterminate;
    std::vector<Node> operands{};
    Operator op = Operator::none;
    Operator upper_op = Operator::none;
    Builtin builtin = Builtin::abs;
    AggregateKind aggregate_kind = AggregateKind::list;
    std::size_t slot = 0;
    std::int64_t integer = 0;
    double real = 0;
    std::string_view text{};
    const Type* type = nullptr;
    const Entity* entity = nullptr;
    const Routine* routine = nullptr;
    /// For messages.
    std::string_view source{};
};

/// A statement. Its nodes and body are laid out as in `Statement`.
struct Step {
    Statement::Form form = Statement::Form::block;
    std::vector<Node> nodes{};
    std::vector<Step> body{};
    std::optional<std::size_t> counter{};
};

/// Whatever runs in a frame of its own. The first slots take the arguments, or SELF.
struct Routine {
    std::string_view name{};
    std::size_t slots = 0;
    std::vector<bool> by_reference{};
    std::vector<Step> body{};
    /// How deep the evaluator recurses within one call, at most.
    std::size_t height = 0;
};

/// One condition of an entity, a type or a global rule. Its test runs in the routine's frame, after the body.
struct Rule {
    std::string name;
    /// Its position among all rules.
    std::size_t number = 0;
    Routine routine{};
    Node test{};
    /// The entities that a global rule is FOR.
    std::vector<const Entity*> extents{};
};

struct Derivation {
    std::string_view name;
    /// The name that a supertype has for it, if it redeclares one.
    std::string_view redeclares;
    const Routine* routine = nullptr;
};

/// `.name`, or `\entity.name`.
struct Selector {
    const Entity* entity = nullptr;
    std::string_view name{};
};

/// An attribute of an entity, as USEDIN names it.
struct Role {
    const Entity* entity = nullptr;
    const Attribute* attribute = nullptr;
};

struct Program {
    std::shared_ptr<const Schema> schema;
    /// By the index of the entity or type that declares them.
    std::vector<std::vector<Rule>> entity_rules{}, type_rules{};
    std::vector<std::vector<Derivation>> derivations{};
    std::vector<Rule> global_rules{};
    std::size_t rule_count = 0;

    std::vector<Selector> selectors{};
    /// The attributes that are followed backwards by USEDIN; or all of them, if that is not known in advance.
    std::vector<const Attribute*> roles{};
    bool uses_any_role = false;

    std::deque<Routine> routines{};
    std::deque<std::string> strings{};
};

/// Throws a `ReadError` for bad EXPRESS.
std::shared_ptr<const Program> compile(const std::shared_ptr<Source>& source);

/// From `SCHEMA.ENTITY.ATTRIBUTE`.
std::optional<Role> find_role(const Schema& schema, std::string_view name);

/// The NAME of `SCHEMA.NAME`. Published schemas do not always get their own name right, so it never counts.
inline std::string_view without_schema(std::string_view name) noexcept { return name.substr(name.rfind('.') + 1); }

}  // namespace ifcstep::express
