#include "ifc/ownership/roles.hpp"

#include <ifcstep/schema.hpp>

#include <array>

#include "ifc/entities.hpp"
#include "store/records/bindings.hpp"

namespace ifcstep::ifc {
namespace {

struct NoteKind {
    std::string_view entity;
    std::string_view subject;
};

constexpr auto note_kinds = std::to_array<NoteKind>({
    {"IfcStyledItem", "Item"},
    {"IfcPresentationLayerAssignment", "AssignedItems"},
    {"IfcShapeAspect", "PartOfProductDefinitionShape"},
    {"IfcIndexedColourMap", "MappedTo"},
    {"IfcTextureCoordinate", "MappedTo"},
    {"IfcTextureCoordinateIndices", "TexCoordsOf"},
    {"IfcMaterialDefinitionRepresentation", "RepresentedMaterial"},
    {"IfcMaterialProperties", "Material"},
    {"IfcMaterialClassificationRelationship", "ClassifiedMaterial"},
    {"IfcProfileProperties", "ProfileDefinition"},
    {"IfcExternalReferenceRelationship", "RelatedResourceObjects"},
    {"IfcResourceApprovalRelationship", "RelatedResourceObjects"},
    {"IfcResourceConstraintRelationship", "RelatedResourceObjects"},
    {"IfcPropertyConstraintRelationship", "RelatedProperties"},
    {"IfcApprovalPropertyRelationship", "ApprovedProperties"},
    {"IfcRelDefinesByTemplate", "RelatedPropertySets"},
    {"IfcRelAssociates", "RelatedObjects"},
});

Role role_of(const Entity& entity) {
    const auto is_a = [&](std::string_view name) { return descends_from(entity, name); };
    Role role;
    for (const NoteKind& kind : note_kinds) {
        if (is_a(kind.entity) && entity.find_attribute(kind.subject)) role.subject = kind.subject;
    }
    role.is_relationship = detail::is_relationship(entity);
    role.stands_alone = is_a("IfcRepresentationContext") ||
                        (is_a("IfcRoot") && !is_a("IfcPropertySetDefinition") && role.subject.empty());
    return role;
}

}  // namespace

Role Roles::of(Instance instance) {
    const Entity* entity = instance.find_declaration();
    if (!entity) return {};
    if (entity->index() >= by_entity_.size()) by_entity_.resize(entity->schema().entities().size());
    std::optional<Role>& role = by_entity_[entity->index()];
    if (!role) role = role_of(*entity);
    return *role;
}

}  // namespace ifcstep::ifc
