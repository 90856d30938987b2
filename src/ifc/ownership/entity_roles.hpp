#pragma once

// The ownership table, worked out for the entities of one schema.

#include <ifcstep/schema.hpp>

#include <cstddef>
#include <string>
#include <vector>

#include "ifc/ownership/role.hpp"

namespace ifcstep::ifc {

struct AttributeRoles {
    /// `to` is what the target is to the holder, and `from` what the holder is to the target. For a side of a
    /// relationship, the other side takes the holder's place. Both are `none` where the table has no row.
    RolePair roles;
    /// The holder exists only to say something of what it names here, and does not use it: a description's subject,
    /// the objects that a material is associated with, either end of a dependency between properties.
    bool is_subject = false;
    /// It cannot lose a reference; if `fixed_when` is given, only while that attribute is set.
    bool is_fixed = false;
    const Attribute* fixed_when = nullptr;
};

/// At least `count` of these attributes and members of these inverses must be there. It stands for the lower bound of
/// an inverse, or for a WHERE rule.
struct Requirement {
    std::vector<const Attribute*> attributes{};
    std::vector<const Inverse*> inverses{};
    /// If there are any, a relationship counts only with one of these on its other side.
    std::vector<const Entity*> partners{};
    std::size_t count = 1;
    /// An instance that loses it has no reason to exist: an opening in nothing, a reference to no document.
    bool is_vital = false;
};

struct RoleException {
    /// Null is any entity.
    const Entity* from = nullptr;
    const Entity* to = nullptr;
    RolePair roles;
};

struct EntityRoles {
    /// An occurrence, a type or a project: it keeps its GlobalId from one export to the next.
    bool is_object = false;
    /// It is never removed for being unused: an object, a representation context, a relationship between objects.
    bool is_independent = false;
    /// It is made to be shared, and means something while nothing uses it: a material, a style, a document.
    bool is_resource = false;
    /// It only joins others, and goes when it loses a side.
    bool is_relationship = false;
    /// One of its attributes `is_subject`.
    bool has_subject = false;
    /// By referring to another instance, it may meet a requirement of that one.
    bool is_witness = false;

    /// By position.
    std::vector<AttributeRoles> attributes;
    std::vector<Requirement> requirements;

    /// The sides of a relationship that the table knows: the owner, and what it has.
    const Attribute* from_side = nullptr;
    const Attribute* to_side = nullptr;
    std::vector<RoleException> exceptions;
    /// See `RelationshipRow`.
    unsigned tree_rank = 0;

    /// Without roles past the end, where a record has too many values.
    AttributeRoles at(std::size_t position) const {
        return position < attributes.size() ? attributes[position] : AttributeRoles();
    }
    /// Null unless this position is a side.
    const Attribute* side_opposite(std::size_t position) const {
        if (from_side == nullptr) return nullptr;
        return position == from_side->index() ? to_side : position == to_side->index() ? from_side : nullptr;
    }
};

/// By `Entity::index()`.
std::vector<EntityRoles> roles_of_entities(const Schema& schema);

}  // namespace ifcstep::ifc
