#pragma once

// Which instances two owners may share, and which are worth keeping without any. It follows from the bounds of the
// schema's inverses, its UNIQUE rules and the ownership table.

#include <ifcstep/schema.hpp>

#include <vector>

#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// Whether one instance may stand for several equal ones, as far as its entity decides. Not so for what has a GlobalId,
/// nor for placements, product shapes, representations, grid axes and topology.
bool is_shareable(const Entity& entity);

/// Whether an instance of it has no worth unless something uses or describes it: a point, a property, a unit. Not so
/// for a material, a style, a layer, or what has a GlobalId.
bool is_worthless_alone(const Ownership& ownership, const Entity& entity);

/// What one attribute's references mean for the instances that they name.
class Claims {
public:
    /// Linear in the entities that the attribute may name.
    Claims(const Ownership& ownership, const Entity& holder, const Attribute& attribute);

    /// Whether the answers below are false for every target.
    bool empty() const noexcept { return exclusive_.empty() && required_.empty(); }
    /// The target is the holder's alone: the schema limits such referrers, as for a layer of a layer set; or it is a
    /// part of an object, such as a task's times, and to edit it must change that object alone.
    bool is_exclusive(const Entity& target) const { return !exclusive_.empty() && exclusive_[target.index()]; }
    /// The target is invalid without this referrer or a like one, as a representation is without its product shape.
    bool is_required(const Entity& target) const { return !required_.empty() && required_[target.index()]; }

private:
    /// By `Entity::index()`, or empty.
    std::vector<bool> exclusive_;
    std::vector<bool> required_;
};

/// Whether the attribute says how the numbers of all below it are read, so that equal ones elsewhere mean something
/// else: a curve in the parameters of a surface, the rows of a table.
bool sets_frame(const Entity& holder, const Attribute& attribute);

/// Whether the instances that a value of this type names must differ: it is or holds a SET or a LIST OF UNIQUE.
bool has_distinct_members(const Type& type);

}  // namespace ifcstep::ifc
