#pragma once

// What a schema declares, by name and not yet linked. The built-in tables and the EXPRESS reader both
// yield this. Every name is a view of the text that it came from, and so tells its own place.

#include <ifcstep/error.hpp>
#include <ifcstep/schema.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep::detail {

using Names = std::vector<std::string_view>;

struct AggregateFacts {
    AggregateKind kind = AggregateKind::list;
    /// Nothing for `?`, and for a bound that has to be computed.
    std::optional<std::int64_t> low{}, high{};
    bool unique = false;
    bool optional = false;
};

/// A type where it is used: `LIST [1:?] OF STRING(22) FIXED`.
struct TypeUse {
    std::vector<AggregateFacts> aggregates{};  ///< Outermost first.
    std::string_view name{};                   ///< A declared name, or a simple type such as `REAL`.
    std::optional<std::size_t> width{};
    bool fixed = false;
};

/// `Name`, or `SELF\Entity.Name`.
struct QualifiedName {
    std::string_view entity{};
    std::string_view name{};
};

/// The kinds of WHERE rule that can be checked without their text.
enum class RuleForm {
    other,
    user_defined,  ///< If the first attribute is USERDEFINED, the second is set.
    typed_by,      ///< The object's type, if it has one, is of this entity.
    range,         ///< A number has bounds, such as `> 0 <= 3`. `abs` and `member 2` may come before them.
    one_sign,      ///< So many members of a list do not differ in sign.
    one_of,        ///< A string is one of these words.
};

/// What the fact tables call each form.
inline constexpr std::array<std::string_view, 6> rule_form_words = {"",      "user-defined", "typed-by",
                                                                    "range", "one-sign",     "one-of"};

struct RuleFacts {
    std::string_view label{};
    RuleForm form = RuleForm::other;
    Names arguments{};
};

struct TypeFacts {
    std::string_view name{};
    TypeKind kind = TypeKind::defined;
    TypeUse base{};
    Names members{};  ///< Of an enumeration or a select.
    std::vector<RuleFacts> rules{};
};

struct AttributeFacts {
    std::string_view name{};
    QualifiedName redeclares{};  ///< Empty for a new attribute.
    TypeUse type{};
    bool optional = false;
};

struct InverseFacts {
    std::string_view name{};
    TypeUse source{};
    QualifiedName attribute{};
};

struct UniqueFacts {
    std::string_view label{};
    std::vector<QualifiedName> attributes{};
};

/// Groups of subtypes, of which an instance belongs to one at most.
using OneOf = std::vector<Names>;

struct EntityFacts {
    std::string_view name{};
    bool abstract = false;
    Names supertypes{};
    std::vector<AttributeFacts> attributes{};
    std::vector<QualifiedName> derives{};  ///< The inherited attributes that it computes.
    std::vector<InverseFacts> inverses{};
    std::vector<UniqueFacts> uniques{};
    std::vector<OneOf> exclusions{};
    std::vector<RuleFacts> rules{};
};

struct GlobalRuleFacts {
    std::string_view name{};
    std::vector<RuleFacts> rules{};
};

struct SchemaFacts {
    std::string_view name{};
    std::vector<TypeFacts> types{};
    std::vector<EntityFacts> entities{};
    std::vector<GlobalRuleFacts> global_rules{};
    /// Keeps the text alive.
    std::shared_ptr<const void> text{};
};

/// A fault in a schema's text, and the piece of that text which it is about.
class SchemaFault : public Error {
public:
    SchemaFault(std::string_view place, const std::string& message, ErrorKind kind = ErrorKind::syntax)
        : Error(kind, message), place_(place) {}

    std::string_view place() const noexcept { return place_; }

private:
    std::string_view place_;
};

[[noreturn]] void fail_declared_twice(std::string_view name);

/// The kind of `REAL`, `STRING` and their kin; nothing for any other name.
std::optional<TypeKind> simple_kind(std::string_view name) noexcept;
/// The keyword of a simple type in upper case; empty for the other kinds.
std::string_view simple_keyword(TypeKind kind) noexcept;
std::optional<AggregateKind> aggregate_kind(std::string_view name) noexcept;
std::string_view aggregate_keyword(AggregateKind kind) noexcept;

/// Links the facts. Throws a `SchemaFault` if they contradict each other.
std::unique_ptr<const Schema> build_schema(SchemaFacts facts);

/// What a schema was built from. Its types and entities are in the order of the schema's.
const SchemaFacts& facts_of(const Schema& schema) noexcept;

/// A declared type or the type of an entity; null for any other name.
const Type* find_named_type(const Schema& schema, std::string_view name) noexcept;

}  // namespace ifcstep::detail
