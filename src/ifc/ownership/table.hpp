#pragma once

// What IFC's schemas do not say of their references, for all releases at once. A row holds for an entity's subtypes
// too, and is skipped in a release that lacks one of its names. Of two rows, the one for the nearer supertype counts.

#include <array>
#include <span>
#include <string_view>

#include "ifc/ownership/role.hpp"

namespace ifcstep::ifc {

/// A link from what stands in one attribute of a relationship to what stands in another.
struct RelationshipRow {
    std::string_view entity;
    std::string_view from;
    std::string_view to;
    RolePair roles;
    /// Not 0 for those that make a tree of the products. The lowest decides which of several is the parent.
    unsigned tree_rank = 0;
};

/// Other roles for a relationship between certain entities. An empty name is any entity.
struct ExceptionRow {
    std::string_view relationship;
    std::string_view from;
    std::string_view to;
    RolePair roles;
};

/// A link from an instance to what one of its attributes refers to.
struct ReferenceRow {
    std::string_view entity;
    std::string_view attribute;
    RolePair roles;
};

/// A WHERE rule that wants at least one of some attributes or inverses to hold something.
struct RequirementRow {
    std::string_view entity;
    std::array<std::string_view, 3> one_of;
    /// If given, a relationship counts only with one of these on its other side.
    std::array<std::string_view, 3> partners{};
    /// Without it the instance says nothing, and may go.
    bool is_vital = false;
};

/// An attribute that cannot lose a reference without moving something or breaking a rule, whatever its bounds allow.
struct FixedRow {
    std::string_view entity;
    std::string_view attribute;
    /// If given, that is so only while this attribute is set.
    std::string_view when{};
};

/// An attribute that says how the numbers below it are read: in another space, or in the holder's unit.
struct FrameRow {
    std::string_view entity;
    std::string_view attribute;
};

std::span<const RelationshipRow> relationship_rows();
std::span<const ExceptionRow> exception_rows();
std::span<const ReferenceRow> reference_rows();
/// A reference that has no row is to a resource if it leads to one of these or to an object, and else to a part.
std::span<const std::string_view> resource_entities();
std::span<const RequirementRow> requirement_rows();
std::span<const FixedRow> fixed_rows();
std::span<const FrameRow> frame_rows();
/// Two equal instances of these are two things, though the bounds of their inverses would let them be one.
std::span<const std::string_view> unshared_entities();
/// Resources that exporters write whether or not they need them.
std::span<const std::string_view> routine_entities();

}  // namespace ifcstep::ifc
