#pragma once

// An edit as planned: one member of one set, and what becomes of it.

#include <ifcstep/instance.hpp>

#include <cstdint>
#include <string>
#include <vector>

#include "ifc/properties/edit/assignment.hpp"

namespace ifcstep::ifc {

/// Where a member comes from.
enum class Origin {
    present,  ///< It is `instance`, or a copy of it.
    copy,     ///< It is added as a copy of `instance`, with its values, its members and its links.
    pattern,  ///< It is added after `instance`, without them.
    fresh,    ///< It is added from nothing.
};

/// A member of a set or of a complex property. Of a predefined set, `instance` is that set.
struct Member {
    std::string name;
    Origin origin = Origin::fresh;
    Instance instance{};

    friend bool operator==(const Member&, const Member&) = default;
};

/// The way to an entry. Only the outermost member of a copy is added: the others come with it.
std::vector<Member> path_to(const PropertyEntry& entry, Origin origin);

struct MemberChange {
    /// From the set's own member inwards; the last is the one to change.
    std::vector<Member> path;
    /// Without values, the member goes.
    Assignment assignment{};

    bool removes() const noexcept { return assignment.values.empty(); }
    friend bool operator==(const MemberChange& left, const MemberChange& right);
};

using MemberChanges = std::vector<MemberChange>;

/// The same for changes that are equal.
std::uint64_t hash_of(const MemberChanges& changes);

/// Removes each complex property that would lose all its members, in their place.
/// True if the set would then be left without a member too.
bool remove_emptied(Instance set, MemberChanges& changes);

}  // namespace ifcstep::ifc
