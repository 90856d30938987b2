#include "schema/facts.hpp"

#include <array>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::detail {
namespace {

// Both are in the order of their enumerations.
constexpr std::array<std::string_view, 7> simple_keywords{"INTEGER", "REAL",   "NUMBER", "BOOLEAN",
                                                          "LOGICAL", "STRING", "BINARY"};
constexpr std::array<std::string_view, 4> aggregate_keywords{"LIST", "SET", "BAG", "ARRAY"};

template <class Kind>
std::optional<Kind> kind_named(std::span<const std::string_view> keywords, std::string_view name) noexcept {
    for (std::size_t i = 0; i < keywords.size(); ++i)
        if (text::equals_ignoring_case(keywords[i], name)) return static_cast<Kind>(i);
    return std::nullopt;
}

}  // namespace

void fail_declared_twice(std::string_view name) { throw SchemaFault(name, text::concat(name, " is declared twice")); }

std::optional<TypeKind> simple_kind(std::string_view name) noexcept {
    return kind_named<TypeKind>(simple_keywords, name);
}

std::string_view simple_keyword(TypeKind kind) noexcept {
    const auto position = static_cast<std::size_t>(kind);
    return position < simple_keywords.size() ? simple_keywords[position] : std::string_view();
}

std::optional<AggregateKind> aggregate_kind(std::string_view name) noexcept {
    return kind_named<AggregateKind>(aggregate_keywords, name);
}

std::string_view aggregate_keyword(AggregateKind kind) noexcept {
    return aggregate_keywords[static_cast<std::size_t>(kind)];
}

const Type* find_named_type(const Schema& schema, std::string_view name) noexcept {
    const Entity* entity = schema.find_entity(name);
    return entity != nullptr ? &entity->type() : schema.find_type(name);
}

}  // namespace ifcstep::detail
