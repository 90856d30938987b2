#pragma once

// Which types go with which occurrences.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

namespace ifcstep::ifc {

/// Whether the schema's rules let an occurrence of this entity have the type.
bool is_allowed_type(const Entity& occurrence, Instance type);
/// Whether they also belong together by name, which is all that releases before IFC4 go by.
bool go_together(const Entity& occurrence, const Entity& type);

/// The entity that goes with one; null if there is none, or only an abstract one.
const Entity* type_entity_for(const Entity& occurrence);
const Entity* occurrence_entity_for(const Entity& type);

}  // namespace ifcstep::ifc
