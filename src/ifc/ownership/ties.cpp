#include "ifc/ownership/ties.hpp"

#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <array>

#include "ifc/entities.hpp"
#include "ifc/properties/sharing.hpp"
#include "ifc/relationships/links.hpp"

namespace ifcstep::ifc {
namespace {

/// The related side brings the relating one: its type, its properties, its place, its group, its ports.
constexpr auto upward_relationships = std::to_array<std::string_view>(
    {"IfcRelDefines", "IfcRelContainedInSpatialStructure", "IfcRelAggregates", "IfcRelNests", "IfcRelDeclares",
     "IfcRelAssignsToGroup", "IfcRelConnectsPortToElement"});

/// Either side brings the other: an element without its features has another shape.
constexpr auto feature_relationships =
    std::to_array<std::string_view>({"IfcRelVoidsElement", "IfcRelProjectsElement", "IfcRelAdheresToElement"});

constexpr auto membership_relationships =
    std::to_array<std::string_view>({"IfcRelAssignsToGroup", "IfcRelAssignsToProcess", "IfcRelAssignsToControl"});

struct Completion {
    std::string_view entity;
    std::string_view anchor;
};

/// Besides the notes that `Roles` knows, these complete what they refer to.
constexpr auto completions = std::to_array<Completion>({
    {"IfcCoordinateOperation", "SourceCRS"},
    {"IfcWellKnownText", "CoordinateReferenceSystem"},
    {"IfcGeometricRepresentationSubContext", "ParentContext"},
    {"IfcDocumentInformation", "DocumentReferences"},
    {"IfcLibraryInformation", "LibraryReference"},
    {"IfcGrid", "UAxes"},
    {"IfcGrid", "VAxes"},
    {"IfcGrid", "WAxes"},
});

bool descends_from_any(const Entity& entity, std::span<const std::string_view> ancestors) {
    return std::ranges::any_of(ancestors, [&](std::string_view name) { return descends_from(entity, name); });
}

bool is_loose(const Attribute& attribute, const Role& role) {
    const Type& type = attribute.type().resolved();
    if (type.kind() != TypeKind::aggregate) {
        return attribute.is_optional() && type.entity() != nullptr && descends_from(*type.entity(), "IfcRelationship");
    }
    return attribute.name() == role.subject || (role.is_relationship && !attribute.name().starts_with("Relating"));
}

Tie tie_of(const Entity& entity, const Role& role) {
    Tie tie;
    for (const Inverse& inverse : entity.inverses()) {
        if (is_mandatory(inverse)) tie.mandatory_inverses.push_back(&inverse);
    }
    const std::optional<Sides> sides = role.is_relationship ? sides_of(entity) : std::nullopt;
    if (sides && descends_from_any(entity, feature_relationships)) {
        tie.anchors = {sides->relating->name(), sides->related->name()};
        return tie;
    }
    if (!role.subject.empty()) tie.anchors.push_back(role.subject);
    if (sides && descends_from_any(entity, upward_relationships)) tie.anchors.push_back(sides->related->name());
    for (const Completion& completion : completions) {
        if (descends_from(entity, completion.entity)) tie.anchors.push_back(completion.anchor);
    }
    tie.needs_both_sides = sides && tie.anchors.empty();
    for (const Attribute& attribute : entity.attributes()) {
        if (is_loose(attribute, role)) tie.loose.push_back(&attribute);
    }
    return tie;
}

}  // namespace

const Tie& Ties::of(Instance instance) {
    const Entity* entity = instance.find_declaration();
    if (entity == nullptr || instance.is_complex()) return none_;
    if (by_entity_.empty()) by_entity_.resize(entity->schema().entities().size());
    std::optional<Tie>& tie = by_entity_[entity->index()];
    if (!tie) tie = tie_of(*entity, roles_.of(instance));
    return *tie;
}

std::vector<Instance> dependants_of(Instance object) {
    // A set means nothing without those that have it, and some kinds are not valid without.
    if (object.is_a("IfcPropertySetDefinition")) return users_of(object);
    const Links links(object);
    std::vector<Instance> dependants;
    for (const std::string_view relationship : tree_relationships) {
        for (const Instance child : links.related(relationship)) {
            // A door is an element in its own right, unless its opening is all the place that it has.
            if (relationship != "IfcRelFillsElement" || parent_of(child) == object) dependants.push_back(child);
        }
    }
    for (const std::string_view relationship : membership_relationships) {
        for (const Instance member : links.related(relationship)) dependants.push_back(member);
    }
    return dependants;
}

}  // namespace ifcstep::ifc
