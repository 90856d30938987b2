#pragma once

// What becomes of an instance that refers to removed ones.

#include <ifcstep/instance.hpp>

#include <optional>

#include "ifc/ownership/ownership.hpp"
#include "ifc/removal/removed_set.hpp"

namespace ifcstep::ifc {

std::optional<Instance> first_removed(const Value& value, const RemovedSet& removed);

/// Whether a relationship would be left without a side, or without anything else that it must have to make sense.
bool loses_side(Instance relationship, const EntityRoles& roles, const RemovedSet& removed);

/// Takes the references out, writing each attribute once. Throws if the instance cannot do without one.
void drop_references(Instance instance, const EntityRoles& roles, const RemovedSet& removed);

/// The same, whatever that leaves. False if it is a mandatory attribute unset or a list too short.
bool drop_references_unchecked(Instance instance, const RemovedSet& removed);

}  // namespace ifcstep::ifc
