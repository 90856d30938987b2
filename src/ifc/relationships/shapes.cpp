#include "ifc/relationships/shapes.hpp"

#include <ifcstep/materials.hpp>

#include <optional>
#include <unordered_set>

#include "ifc/attributes.hpp"

namespace ifcstep::ifc {
namespace {

std::vector<Instance> representations_of(Instance object) {
    if (const auto shape = instance_at(object, "Representation"))
        return instances_in(value_at(*shape, "Representations"));
    std::vector<Instance> mapped;
    for (const Instance map : instances_in(value_at(object, "RepresentationMaps"))) {
        if (const auto representation = instance_at(map, "MappedRepresentation")) mapped.push_back(*representation);
    }
    return mapped;
}

/// With those that they map or cut from, depth first.
std::vector<Instance> body_items(Instance object) {
    std::vector<Instance> pending;
    const auto push_items = [&](Instance representation) {
        const std::vector<Instance> items = instances_in(value_at(representation, "Items"));
        pending.insert(pending.end(), items.rbegin(), items.rend());
    };
    const std::vector<Instance> representations = representations_of(object);
    for (auto each = representations.rbegin(); each != representations.rend(); ++each) {
        if (text_at(*each, "RepresentationIdentifier") == "Body") push_items(*each);
    }
    std::vector<Instance> items;
    std::unordered_set<Instance> seen;
    while (!pending.empty()) {
        const Instance item = pending.back();
        pending.pop_back();
        if (!seen.insert(item).second) continue;
        items.push_back(item);
        if (const auto operand = instance_at(item, "FirstOperand")) pending.push_back(*operand);
        const auto map = instance_at(item, "MappingSource");
        if (const auto mapped = map ? instance_at(*map, "MappedRepresentation") : std::nullopt) push_items(*mapped);
    }
    return items;
}

void append_surface_styles(Instance styled_item, std::vector<Instance>& styles) {
    for (const Instance style : instances_in(value_at(styled_item, "Styles"))) {
        const bool is_assignment = style.is_a("IfcPresentationStyleAssignment");
        for (const Instance each : is_assignment ? instances_in(value_at(style, "Styles")) : std::vector{style}) {
            if (each.is_a("IfcSurfaceStyle")) styles.push_back(each);
        }
    }
}

void append_styles_of_material(Instance material, std::vector<Instance>& styles) {
    for (const Instance look : inverse_at(material, "HasRepresentation")) {
        for (const Instance representation : instances_in(value_at(look, "Representations"))) {
            for (const Instance item : instances_in(value_at(representation, "Items")))
                append_surface_styles(item, styles);
        }
    }
}

}  // namespace

std::vector<Instance> profiles_of(Instance object) {
    std::vector<Instance> profiles;
    for (const MaterialPart& part : materials_of(object)) {
        if (const auto profile = instance_at(part.instance, "Profile")) profiles.push_back(*profile);
    }
    if (!profiles.empty()) return profiles;
    for (const Instance item : body_items(object)) {
        if (const auto profile = instance_at(item, "SweptArea")) profiles.push_back(*profile);
    }
    return profiles;
}

std::vector<Instance> styles_of(Instance object, StylesByMaterial& known) {
    std::vector<Instance> styles;
    for (const MaterialPart& part : materials_of(object)) {
        if (!part.material) continue;
        const auto [own, is_new] = known.try_emplace(*part.material);
        if (is_new) append_styles_of_material(*part.material, own->second);
        styles.insert(styles.end(), own->second.begin(), own->second.end());
    }
    for (const Instance item : body_items(object)) {
        for (const Instance styled : inverse_at(item, "StyledByItem")) append_surface_styles(styled, styles);
    }
    drop_repeats(styles);
    return styles;
}

}  // namespace ifcstep::ifc
