#pragma once

// Taking references and instances out of a model, where that breaks no rule and changes no meaning.

#include <string>

#include "ops/repair/plan.hpp"

namespace ifcstep::repairing {

/// Whether the attribute may become `$`.
bool may_be_unset(const Plan& plan, Instance holder, const Attribute& attribute);

/// False where a member's place or presence decides a shape, a position or a unit.
bool may_lose_members(const Plan& plan, Instance holder, const Attribute& attribute);

/// Whether the holder says nothing without this attribute: a relationship's side, a set's properties, a shape's items.
bool is_essential(const Plan& plan, Instance holder, const Attribute& attribute);

/// Whether it exists only for the sake of an owner: a shape, a placement, the usage of a material set.
bool needs_owner(Instance instance);

// These two also plan what follows, such as removing a relationship that has lost a side, and report all of it. They
// never remove an object. If anything that stays would break, they plan nothing and return false.

bool try_remove(Plan& plan, Instance instance, const std::string& reason);
/// `reason` continues "no longer refers to #12, ".
bool try_drop(Plan& plan, Instance holder, std::size_t position, Id target, const std::string& reason);

}  // namespace ifcstep::repairing
