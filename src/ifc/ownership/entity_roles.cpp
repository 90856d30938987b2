#include "ifc/ownership/entity_roles.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "ifc/entities.hpp"
#include "ifc/ownership/table.hpp"
#include "schema/traits.hpp"

namespace ifcstep::ifc {
namespace {

/// The rows of one table that a schema has an entity for, the most general first, so that a later one overrides.
template <class Row>
class RowsByEntity {
public:
    RowsByEntity(const Schema& schema, std::span<const Row> rows) {
        for (const Row& row : rows) {
            if (const Entity* entity = schema.find_entity(row.entity)) rows_.emplace_back(entity, &row);
        }
        std::stable_sort(rows_.begin(), rows_.end(), [](const auto& left, const auto& right) {
            return left.first->attributes().size() < right.first->attributes().size();
        });
    }

    template <class Visit>
    void for_each(const Entity& entity, const Visit& visit) const {
        for (const auto& [declared, row] : rows_) {
            if (entity.is_a(*declared)) visit(*row);
        }
    }

private:
    std::vector<std::pair<const Entity*, const Row*>> rows_;
};

class RolesBuilder {
public:
    explicit RolesBuilder(const Schema& schema)
        : schema_(schema),
          relationships_(schema, relationship_rows()),
          references_(schema, reference_rows()),
          requirements_(schema, requirement_rows()),
          fixed_(schema, fixed_rows()),
          resources_(entities_named(resource_entities())) {}

    EntityRoles roles_of(const Entity& entity) const {
        EntityRoles roles;
        roles.attributes.resize(entity.attributes().size());
        roles.is_object =
            is_a(entity, "IfcObjectDefinition") || is_a(entity, "IfcObject") || is_a(entity, "IfcTypeObject");
        roles.is_resource = std::ranges::any_of(resources_, [&](const Entity* each) { return entity.is_a(*each); });
        roles.is_relationship = detail::is_relationship(entity);
        add_references(entity, roles);
        add_sides(entity, roles);
        add_requirements(entity, roles);
        roles.has_subject = std::ranges::any_of(roles.attributes, &AttributeRoles::is_subject);
        roles.is_independent = is_a(entity, "IfcRepresentationContext") ||
                               (is_a(entity, "IfcRoot") && !is_a(entity, "IfcPropertySetDefinition") &&
                                !is_a(entity, "IfcPropertyTemplate") && !roles.has_subject);
        return roles;
    }

private:
    bool is_a(const Entity& entity, std::string_view name) const {
        const Entity* other = schema_.find_entity(name);
        return other != nullptr && entity.is_a(*other);
    }

    std::vector<const Entity*> entities_named(std::span<const std::string_view> names) const {
        std::vector<const Entity*> entities;
        for (const std::string_view name : names) {
            if (const Entity* entity = schema_.find_entity(name)) entities.push_back(entity);
        }
        return entities;
    }

    void add_references(const Entity& entity, EntityRoles& roles) const {
        references_.for_each(entity, [&](const ReferenceRow& row) {
            const Attribute* attribute = entity.find_attribute(row.attribute);
            if (attribute == nullptr) return;
            roles.attributes[attribute->index()] = {row.roles, row.roles.to == Role::subject};
        });
        fixed_.for_each(entity, [&](const FixedRow& row) {
            const Attribute* attribute = entity.find_attribute(row.attribute);
            const Attribute* when = entity.find_attribute(row.when);
            if (attribute == nullptr || (when == nullptr && !row.when.empty())) return;
            roles.attributes[attribute->index()].is_fixed = true;
            roles.attributes[attribute->index()].fixed_when = when;
        });
    }

    void add_sides(const Entity& entity, EntityRoles& roles) const {
        relationships_.for_each(entity, [&](const RelationshipRow& row) {
            const Attribute* from = entity.find_attribute(row.from);
            const Attribute* to = entity.find_attribute(row.to);
            if (from == nullptr || to == nullptr) return;
            // In IFC2X, a connection of ports is also one of elements.
            for (const Attribute* inherited : {roles.from_side, roles.to_side}) {
                if (inherited != nullptr) roles.attributes[inherited->index()] = {{Role::peer, Role::peer}};
            }
            roles.from_side = from;
            roles.to_side = to;
            roles.tree_rank = row.tree_rank;
            const bool joins_resources = !is_a(entity, "IfcRoot");
            const bool says_more_of_owner = row.roles.from == Role::user && (joins_resources || may_name_sets(*from));
            const bool is_mutual = joins_resources && row.roles.to == Role::peer;
            roles.attributes[from->index()] = {{row.roles.from, row.roles.to}, says_more_of_owner || is_mutual};
            roles.attributes[to->index()] = {row.roles, is_mutual};
        });
        if (roles.to_side == nullptr || roles.at(roles.to_side->index()).roles.to == Role::part) return;
        for (const ExceptionRow& row : exception_rows()) {
            const RoleException exception{schema_.find_entity(row.from), schema_.find_entity(row.to), row.roles};
            const bool is_known = (row.from.empty() || exception.from) && (row.to.empty() || exception.to);
            if (is_known && is_a(entity, row.relationship)) roles.exceptions.push_back(exception);
        }
    }

    /// A set goes when it is unused, and a relationship that only says more of it is no use.
    bool may_name_sets(const Attribute& side) const {
        const Type& type = side.type().resolved();
        const Entity* set = schema_.find_entity("IfcPropertySet");
        return set != nullptr && (type.kind() == TypeKind::aggregate ? *type.base() : type).accepts(*set);
    }

    void add_requirements(const Entity& entity, EntityRoles& roles) const {
        for (const Inverse& inverse : entity.inverses()) {
            if (!is_mandatory(inverse)) continue;
            roles.requirements.push_back({.inverses = {&inverse},
                                          .count = std::max<std::size_t>(inverse.min_size(), 1),
                                          .is_vital = roles.is_object});
        }
        requirements_.for_each(entity, [&](const RequirementRow& row) {
            Requirement requirement{.partners = entities_named(row.partners), .is_vital = row.is_vital};
            for (const std::string_view name : row.one_of) {
                if (const Attribute* attribute = entity.find_attribute(name)) {
                    requirement.attributes.push_back(attribute);
                } else if (const Inverse* inverse = entity.find_inverse(name)) {
                    requirement.inverses.push_back(inverse);
                } else if (!name.empty()) {
                    return;
                }
            }
            roles.requirements.push_back(std::move(requirement));
        });
    }

    const Schema& schema_;
    RowsByEntity<RelationshipRow> relationships_;
    RowsByEntity<ReferenceRow> references_;
    RowsByEntity<RequirementRow> requirements_;
    RowsByEntity<FixedRow> fixed_;
    std::vector<const Entity*> resources_;
};

void mark_witnesses(const Entity& entity, std::vector<EntityRoles>& all) {
    if (std::exchange(all[entity.index()].is_witness, true)) return;
    for (const Entity* subtype : entity.subtypes()) mark_witnesses(*subtype, all);
}

}  // namespace

std::vector<EntityRoles> roles_of_entities(const Schema& schema) {
    const RolesBuilder builder(schema);
    std::vector<EntityRoles> all;
    all.reserve(schema.entities().size());
    for (const Entity& entity : schema.entities()) all.push_back(builder.roles_of(entity));
    for (const EntityRoles& roles : all) {
        for (const Requirement& requirement : roles.requirements) {
            for (const Inverse* inverse : requirement.inverses) mark_witnesses(inverse->source(), all);
        }
    }
    return all;
}

}  // namespace ifcstep::ifc
