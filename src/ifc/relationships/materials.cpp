#include "ifc/relationships/materials.hpp"

#include <ifcstep/materials.hpp>

#include <cmath>
#include <utility>

#include "formats/plain/numbers.hpp"
#include "ifc/relationships/links.hpp"

namespace ifcstep {
namespace ifc {

Instance without_usage(Instance definition) {
    for (const std::string_view attribute : {"ForLayerSet", "ForProfileSet"}) {
        if (const auto set = instance_at(definition, attribute)) return *set;
    }
    return definition;
}

std::vector<Instance> members_of_material_set(Instance definition) {
    for (const std::string_view attribute :
         {"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"}) {
        if (const auto members = definition.find(attribute)) return instances_in(*members);
    }
    return {};
}

double total_thickness(Instance layer_set) {
    double sum = 0;
    for (const Instance layer : members_of_material_set(layer_set))
        sum += value_at(layer, "LayerThickness").if_real().value_or(0);
    // Adding leaves noise in the last digits.
    return std::isfinite(sum) ? formats::rounded(sum, 15) : sum;
}

std::vector<std::string> material_names(Instance definition) {
    std::vector<std::string> names;
    const auto add_own_names = [&](Instance named) {
        for (const std::string_view attribute : {"Name", "LayerSetName", "Category"}) {
            if (auto name = value_at(named, attribute).if_string()) names.push_back(std::move(*name));
        }
    };
    const auto add_with_material = [&](Instance named) {
        add_own_names(named);
        if (const auto material = instance_at(named, "Material")) add_own_names(*material);
    };
    for (const auto set : {std::optional(without_usage(definition)), instance_at(definition, "ForProfileEndSet")}) {
        if (!set) continue;
        add_with_material(*set);
        for (const Instance member : members_of_material_set(*set)) add_with_material(member);
    }
    return names;
}

}  // namespace ifc

std::optional<Instance> material_of(Instance object, const MaterialOptions& options) {
    const ifc::Links links(object);
    auto material = links.first_relating("IfcRelAssociatesMaterial");
    if (!material && options.inherit) {
        const auto type = links.first_relating("IfcRelDefinesByType");
        if (type) material = ifc::Links(*type).first_relating("IfcRelAssociatesMaterial");
    }
    return material && options.skip_usage ? ifc::without_usage(*material) : material;
}

std::vector<MaterialPart> materials_of(Instance object, const MaterialOptions& options) {
    std::vector<MaterialPart> parts;
    const auto definition = material_of(object, {.inherit = options.inherit, .skip_usage = true});
    if (!definition) return parts;
    std::vector<Instance> pieces = ifc::members_of_material_set(*definition);
    if (pieces.empty()) pieces.push_back(*definition);
    for (const Instance piece : pieces) {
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
