#pragma once

// Which objects have a set. An occurrence has it by a relationship, a type lists it, and a material is named by it.

#include <ifcstep/instance.hpp>

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace ifcstep::ifc {

/// Each once. A material's or a profile's set gives none, since it cannot be shared.
std::vector<Instance> users_of(Instance set);
/// Whether all of those are known. It stops at the first that is not.
bool has_only_users(Instance set, const std::function<bool(Instance)>& is_known);

/// Gives an occurrence or a type one more set.
void attach(Instance object, Instance set);
/// The same for occurrences, by one relationship.
void attach_to_occurrences(const std::vector<Instance>& objects, Instance set);

/// Some of a set's users, and what they are to have in its place: another set, or none.
struct Reassignment {
    std::vector<Instance> objects;
    std::optional<Instance> replacement;
};

/// Linear in the objects, however many others share the set. It adds the relationships that are left with nothing to
/// say to `orphans`.
void reassign(Instance set, std::span<const Reassignment> reassignments, std::vector<Instance>& orphans);

}  // namespace ifcstep::ifc
