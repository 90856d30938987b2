#pragma once

// Giving objects another type, material or place, or other groups and classifications, in place of what they have.
// Each edit reuses the relationship that is there and removes one that it empties. It must be part of a transaction,
// and throws as `relate` does. It is linear in the objects and in the target's relationships, so pass many in one call.

#include <ifcstep/instance.hpp>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// Its groups of this entity. For IfcSystem these are neither zones nor models for structural analysis.
std::vector<Instance> groups_of_kind(Instance object, std::string_view entity);
bool is_group_of_kind(Instance group, std::string_view entity);
/// The instances of `classifications_of`.
std::vector<Instance> classifications_in_force(Instance object);

void set_type(std::span<const Instance> objects, std::optional<Instance> type);

/// An object that uses a set of layers or profiles uses a new set in the same way. A standard case must keep such a
/// usage, so a single material becomes a set of that name: one layer as thick as all were, or the same profiles.
void set_material(std::span<const Instance> objects, std::optional<Instance> material);

/// Elements are contained in the place, and places become its parts. Nothing moves.
void set_place(std::span<const Instance> objects, std::optional<Instance> place);

/// Of the groups of this kind, they end up in just these. One that they leave may then lack members that it needs.
void set_groups(std::span<const Instance> objects, std::string_view entity, std::span<const Instance> groups);
/// Whether it has no members, though its release demands some, as those before IFC4 do.
bool lacks_members(Instance group);

/// They end up with just these, but for what their types still give them.
void set_classifications(std::span<const Instance> objects, std::span<const Instance> entries);

}  // namespace ifcstep::ifc
