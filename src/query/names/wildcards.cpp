#include "query/names/wildcards.hpp"

#include <algorithm>

namespace ifcstep::query {
namespace {

std::vector<PropertyPart> parts_of(const Catalog::Facts& facts) {
    using enum PropertyPart;
    std::vector<PropertyPart> parts;
    if (facts.has_value) parts.push_back(value);
    if (facts.has_bounds) parts.insert(parts.end(), {lower_bound, upper_bound});
    if (facts.has_columns) parts.insert(parts.end(), {defining_values, defined_values});
    return parts;
}

void append_values(const Catalog::Node& node, std::size_t depth, std::vector<Address>& addresses) {
    for (std::size_t copy = 1; copy <= node.copies; ++copy) {
        for (const PropertyPart part : parts_of(node)) {
            addresses.push_back({.target = PropertyName{node.names(), part, copy == node.copies ? 0 : copy}});
        }
    }
    if (depth == deepest_listed_property) return;
    for (const Catalog::Node* child : node.children) append_values(*child, depth + 1, addresses);
}

}  // namespace

void append_values_below(const Catalog::Node& node, std::vector<Address>& addresses) {
    append_values(node, 0, addresses);
}

bool holds_only_references(const Type& declared) {
    const auto is_entity = [](const Type* type) { return type->kind() == TypeKind::entity; };
    const Type* type = &declared.resolved();
    if (type->kind() == TypeKind::aggregate) type = &type->base()->resolved();
    return is_entity(type) || (type->kind() == TypeKind::select && std::ranges::all_of(type->choices(), is_entity));
}

}  // namespace ifcstep::query
