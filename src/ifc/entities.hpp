#pragma once

// Questions to the schema.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "base/text/ascii.hpp"

namespace ifcstep::ifc {

/// GlobalId, OwnerHistory, Name and Description.
inline constexpr std::size_t root_attributes = 4;

/// IFC's entities have one supertype each and few ancestors, so this is quicker than looking the name up.
inline bool descends_from(const Entity& entity, std::string_view ancestor) {
    const Entity* step = &entity;
    while (step->name() != ancestor && !text::equals_ignoring_case(step->name(), ancestor)) {
        if (step->supertypes().empty()) return false;
        step = step->supertypes().front();
    }
    return true;
}

inline bool descends_from_any(const Entity& entity, std::span<const std::string_view> ancestors) {
    return std::ranges::any_of(ancestors, [&](std::string_view ancestor) { return descends_from(entity, ancestor); });
}

inline bool descends_from_any(const Entity& entity, std::initializer_list<std::string_view> ancestors) {
    return descends_from_any(entity, std::span(ancestors));
}

inline bool is_any_of(Instance instance, std::initializer_list<std::string_view> entities) {
    return std::ranges::any_of(entities, [&](std::string_view entity) { return instance.is_a(entity); });
}

/// Null for a root.
inline const Entity* supertype_of(const Entity& entity) {
    return entity.supertypes().empty() ? nullptr : entity.supertypes().front();
}

inline bool is_mandatory(const Inverse& inverse) { return inverse.min_size() > 0 || !inverse.aggregate_kind(); }

/// Whether the schema lacks its entity. Exporters write those of other releases, such as IfcBeamStandardCase in 4.3.
inline bool is_of_unknown_entity(Instance instance) { return !instance.find_declaration() && !instance.is_complex(); }

/// As the schema spells it, if that has it.
inline std::string_view entity_name_of(Instance instance) {
    const Entity* entity = instance.is_complex() ? nullptr : instance.find_declaration();
    return entity != nullptr ? entity->name() : instance.type_name();
}

/// An attribute that the schema does not know goes by its position, counted from 1.
inline std::string attribute_name(Instance instance, std::size_t position) {
    const Attribute* attribute = position < instance.size() ? instance.attribute_at(position) : nullptr;
    return attribute != nullptr ? std::string(attribute->name()) : std::to_string(position + 1);
}

/// Whether it is a site, a storey, a space or the like.
inline bool is_place(Instance object) {
    return object.is_a("IfcSpatialElement") || object.is_a("IfcSpatialStructureElement");
}

/// Whether it is a set or a bag. False for null.
inline bool is_unordered(const Type* type) {
    if (type == nullptr || type->resolved().kind() != TypeKind::aggregate) return false;
    const AggregateKind kind = type->resolved().aggregate_kind();
    return kind == AggregateKind::set || kind == AggregateKind::bag;
}

}  // namespace ifcstep::ifc
