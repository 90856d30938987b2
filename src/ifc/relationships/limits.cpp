#include "ifc/relationships/limits.hpp"

namespace ifcstep::ifc {
namespace {

bool holds_many(const Attribute* attribute) {
    return attribute != nullptr && attribute->type().resolved().kind() == TypeKind::aggregate;
}

}  // namespace

const Attribute* joinable_list(const Ownership& ownership, Instance instance) {
    const EntityRoles& roles = ownership[instance];
    if (roles.from_side == nullptr && !roles.has_subject) return nullptr;
    if (instance.size() != roles.attributes.size()) return nullptr;
    if (roles.from_side != nullptr) {
        if (holds_many(roles.from_side) == holds_many(roles.to_side)) return nullptr;
        return holds_many(roles.from_side) ? roles.from_side : roles.to_side;
    }
    return instance.is_a("IfcPresentationLayerAssignment") ? instance.declaration().find_attribute("AssignedItems")
                                                           : nullptr;
}

bool is_limited_by_rule(const Entity& relationship, const Attribute& side) {
    return (relationship.name() == "IfcRelDefinesByType" || relationship.name() == "IfcRelAssociatesMaterial") &&
           side.name() == "RelatedObjects";
}

const Entity* limited_to_one(Instance end, const Entity& relationship, const Attribute& side) {
    if (is_limited_by_rule(relationship, side)) return &relationship;
    const Entity* entity = end.find_declaration();
    if (entity == nullptr) return nullptr;
    for (const Inverse& inverse : entity->inverses()) {
        if ((!inverse.aggregate_kind() || inverse.max_size() == 1) && relationship.is_a(inverse.source()) &&
            inverse.attribute().index() == side.index()) {
            return &inverse.source();
        }
    }
    return nullptr;
}

}  // namespace ifcstep::ifc
