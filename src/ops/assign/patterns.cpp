#include "ops/assign/patterns.hpp"

#include "ifc/properties/sharing.hpp"

namespace ifcstep::ops {

void Patterns::consider(std::size_t column, const query::Field& field) {
    constexpr int top_rank = 3;
    Candidate& best = best_[column];
    if (field.property == nullptr || !field.exists || best.rank == top_rank) return;
    const int rank = field.value.is_null() ? 1 : field.unit != nullptr ? 2 : top_rank;
    if (rank > best.rank) best = {Pattern{*field.owner, field.entry()}, rank};
}

std::optional<Pattern> find_pattern(query::Catalog& names, const query::PropertyName& property) {
    const query::Catalog::Node* node = names.find(property.names);
    if (node == nullptr || !node->example_set.exists()) return std::nullopt;
    const std::vector<Instance> users = ifc::users_of(node->example_set);
    if (users.empty()) return std::nullopt;
    query::Reader reader(users.front().model(), {{.target = query::PropertyName{property.names, property.part}}});
    reader.load(users.front());
    const query::Field field = reader.field(0);
    return field.exists ? std::optional(Pattern{users.front(), field.entry()}) : std::nullopt;
}

}  // namespace ifcstep::ops
