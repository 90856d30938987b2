#pragma once

#include <cstdint>

namespace ifcstep::ifc {

/// What one instance is to another. docs/ownership.md says what each operation makes of it.
enum class Role : std::uint8_t {
    none,

    // What an object has.
    part,         ///< Its shape, a property set, an opening, a port, an alignment's layout.
    description,  ///< It refers to the object only to say something of it: a styled item, a layer.
    resource,     ///< Many may use it: a type, a material, a context, a grid axis.
    child,        ///< It stands under the object in a tree, and can do without it: contents, a stair's flights.
    member,       ///< The object gathers it, and is not its place: what a group holds or a task works on.
    peer,         ///< Neither owns the other: a connection, a space boundary.

    // The same links, seen from the other end.
    whole,    ///< What a part makes no sense without: an opening's wall.
    subject,  ///< What a description describes.
    user,     ///< What has a resource, or a part that can be shared.
    parent,
};

/// The two ends of a link. Each is what that end is to the other.
struct RolePair {
    Role to = Role::none;
    Role from = Role::none;
};

}  // namespace ifcstep::ifc
