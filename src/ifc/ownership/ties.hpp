#pragma once

// References show most of what an instance needs. These are the needs that run against them.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string_view>
#include <vector>

#include "ifc/ownership/roles.hpp"

namespace ifcstep::ifc {

/// How the instances of one entity come into an extract.
struct Tie {
    /// One comes along with any instance that it names in one of these attributes.
    std::vector<std::string_view> anchors;
    /// A relationship without anchors comes only if both its sides have come.
    bool needs_both_sides = false;
    /// These attributes bring nothing along. What they name is struck out if it is left behind.
    std::vector<const Attribute*> loose;
    /// The schema wants an instance to have a member in each of these.
    std::vector<const Inverse*> mandatory_inverses;
};

/// Works each entity's tie out once.
class Ties {
public:
    /// It stays valid as long as this.
    const Tie& of(Instance instance);

private:
    Roles roles_;
    std::vector<std::optional<Tie>> by_entity_;
    Tie none_;
};

/// What choosing an object chooses too: its contents, parts, openings and members.
std::vector<Instance> dependants_of(Instance object);

}  // namespace ifcstep::ifc
