#include <ifcstep/materials.hpp>

#include "ifc/relationships/links.hpp"

namespace ifcstep {
namespace {

Instance without_usage(Instance material) {
    for (const std::string_view attribute : {"ForLayerSet", "ForProfileSet"}) {
        if (const auto set = ifc::instance_at(material, attribute)) return *set;
    }
    return material;
}

std::vector<Instance> pieces_of(Instance definition) {
    for (const std::string_view attribute :
         {"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"}) {
        if (const auto members = definition.find(attribute)) return ifc::instances_in(*members);
    }
    return {definition};
}

}  // namespace

std::optional<Instance> material_of(Instance object, const MaterialOptions& options) {
    const ifc::Links links(object);
    auto material = links.first_relating("IfcRelAssociatesMaterial");
    if (!material && options.inherit) {
        const auto type = links.first_relating("IfcRelDefinesByType");
        if (type) material = ifc::Links(*type).first_relating("IfcRelAssociatesMaterial");
    }
    return material && options.skip_usage ? without_usage(*material) : material;
}

std::vector<MaterialPart> materials_of(Instance object, const MaterialOptions& options) {
    std::vector<MaterialPart> parts;
    const auto definition = material_of(object, {.inherit = options.inherit, .skip_usage = true});
    if (!definition) return parts;
    for (const Instance piece : pieces_of(*definition)) {
        const bool is_material = piece.is_a("IfcMaterial");
        if (!is_material && !piece.find("Material")) continue;
        const auto material = is_material ? piece : ifc::instance_at(piece, "Material");
        parts.push_back({.instance = piece,
                         .material = material,
                         .name = material ? ifc::text_at(*material, "Name") : std::string(),
                         .thickness = ifc::value_at(piece, "LayerThickness").if_real()});
    }
    return parts;
}

}  // namespace ifcstep
