#pragma once

// The two things that the store must know of IFC, as traits of a schema's declarations.

#include <ifcstep/schema.hpp>

namespace ifcstep::detail {

/// Whether it is one of IFC's entities that only join others.
inline bool is_relationship(const Entity& entity) noexcept {
    // Those between resources have no common supertype before IFC4, but are all named alike.
    if (entity.name().ends_with("Relationship")) return true;
    return !entity.supertypes().empty() && is_relationship(*entity.supertypes().front());
}

/// Whether it holds the instance's own GlobalId.
inline bool is_global_id(const Attribute& attribute) noexcept {
    return attribute.name() == "GlobalId" && attribute.type().name() == "IfcGloballyUniqueId";
}

}  // namespace ifcstep::detail
