#include "cpp_types.hpp"

#include <algorithm>

#include "base/text/concat.hpp"

namespace ifcstep::viewgen {
namespace {

/// The types that differ between reading and writing.
struct Direction {
    std::string_view aggregate;
    std::string_view mixed_select;
};

constexpr Direction outward{"Members", "Value"};
constexpr Direction inward{"std::vector", "Input"};

std::string wrapped(std::string_view wrapper, std::string_view type) { return text::concat(wrapper, '<', type, '>'); }

bool is_mixed_select(const Type& type) {
    return std::any_of(type.choices().begin(), type.choices().end(),
                       [](const Type* choice) { return choice->kind() != TypeKind::entity; });
}

std::string cpp_type(const Type& type, const Direction& direction) {
    switch (type.kind()) {
        case TypeKind::integer: return "std::int64_t";
        case TypeKind::real:
        case TypeKind::number: return "double";
        case TypeKind::boolean: return "bool";
        case TypeKind::logical: return "Logical";
        case TypeKind::string: return "std::string";
        case TypeKind::binary: return "Binary";
        case TypeKind::enumeration:
        case TypeKind::entity: return std::string(type.name());
        case TypeKind::select: return std::string(is_mixed_select(type) ? direction.mixed_select : "Instance");
        case TypeKind::aggregate: return wrapped(direction.aggregate, cpp_type(*type.base(), direction));
        case TypeKind::defined: break;
    }
    return cpp_type(type.resolved(), direction);
}

/// A type that can also say `$`.
std::string unsettable_type(const Type& type) {
    const Type& resolved = type.resolved();
    if (resolved.kind() == TypeKind::aggregate) return wrapped("OptionalVector", cpp_type(*resolved.base(), inward));
    return is_mixed_select(resolved) ? cpp_type(type, inward) : wrapped("std::optional", cpp_type(type, inward));
}

}  // namespace

std::string getter_type(const Attribute& attribute) {
    const std::string type = cpp_type(attribute.type(), outward);
    return attribute.is_optional() ? wrapped("std::optional", type) : type;
}

std::string setter_type(const Attribute& attribute) {
    return attribute.is_optional() ? unsettable_type(attribute.type()) : cpp_type(attribute.type(), inward);
}

std::string member_type(const Attribute& attribute) {
    const bool is_aggregate = attribute.type().resolved().kind() == TypeKind::aggregate;
    return is_aggregate ? setter_type(attribute) : unsettable_type(attribute.type());
}

std::string getter_type(const Inverse& inverse) {
    const std::string_view source = inverse.source().name();
    return inverse.aggregate_kind() ? wrapped("Views", source) : std::string(source);
}

}  // namespace ifcstep::viewgen
