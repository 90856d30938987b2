#pragma once

// What the schema demands of an object because of its entity.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <string>
#include <vector>

namespace ifcstep::ifc {

/// Whether a value of this type may refer to such an instance, itself or in a list at any depth.
bool can_name(const Type& type, const Entity& entity);

/// Whether a rule demands the Name that is otherwise optional.
bool needs_name(const Entity& entity);

/// The demands that the object, or a reference to it, does not meet. Their wording does not depend on its entity, so
/// that what was wrong before a change can be told from what is new. Linear in its referrers and its children.
std::vector<std::string> unmet_demands(Instance object);

/// The WHERE rules that `entity` has beyond those of `former`, and that neither of the above covers: `IfcAsset.WR1`.
std::vector<std::string> unchecked_rules(const Entity& entity, const Entity* former);

}  // namespace ifcstep::ifc
