#include "ops/ids/check/judge.hpp"

#include "ifc/entities.hpp"

namespace ifcstep::ids {

Verdict Judge::judge(const Facet& facet, Subject& subject) {
    switch (facet.kind) {
        case IdsFacet::entity: return entities_.judge(facet, subject);
        case IdsFacet::attribute: return attributes_.judge(facet, subject);
        case IdsFacet::property: return properties_.judge(facet, subject);
        case IdsFacet::classification: return classifications_.judge(facet, subject);
        case IdsFacet::material: return materials_.judge(facet, subject);
        case IdsFacet::part_of: break;
    }
    return wholes_.judge(facet, subject);
}

bool Judge::may_match(const Facet& facet, detail::Symbol symbol) {
    if (facet.kind == IdsFacet::entity) return entities_.may_match(facet, symbol);
    if (facet.kind == IdsFacet::attribute) return attributes_.may_match(facet, symbol);

    const Entity* entity = store_.binding(symbol).entity;
    if (entity == nullptr || ifc::descends_from(*entity, "IfcRoot")) return true;
    const Type* classifiable = entity->schema().find_type("IfcResourceObjectSelect");
    if (facet.kind == IdsFacet::classification && classifiable != nullptr) return classifiable->accepts(*entity);
    if (facet.kind != IdsFacet::classification && facet.kind != IdsFacet::property) return false;
    return ifc::descends_from(*entity, "IfcMaterial") || ifc::descends_from(*entity, "IfcMaterialDefinition") ||
           ifc::descends_from(*entity, "IfcProfileDef");
}

}  // namespace ifcstep::ids
