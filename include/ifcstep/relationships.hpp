#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

// How objects hang together, on every release of IFC. Reading skips dangling references, ends on cycles, and
// throws only for a removed instance. A step is linear in the object's referrers and in what it returns.
// Lists hold each instance once, in the file's order. Where a damaged file has several of what should be one,
// the first counts.

/// The other side of the relationships of one entity, or of its subtypes: `relating(wall, "IfcRelAssociatesDocument")`
/// are a wall's documents, and `related(wall, "IfcRelVoidsElement")` its openings. Empty if the schema lacks the
/// entity.
IFCSTEP_API std::vector<Instance> relating(Instance object, std::string_view relationship);
IFCSTEP_API std::vector<Instance> related(Instance object, std::string_view relationship);

/// The type object of an occurrence. A type object has none.
IFCSTEP_API std::optional<Instance> type_of(Instance object);
IFCSTEP_API std::vector<Instance> occurrences_of(Instance type);
/// The type's PredefinedType, or the object's own if that says nothing. USERDEFINED, or none at all, gives way
/// to the user's word: the ObjectType, ElementType, ProcessType or ResourceType.
IFCSTEP_API std::optional<std::string> predefined_type(Instance object);

/// The storey, space or other place that holds an element, or else holds the nearest of its parents.
IFCSTEP_API std::optional<Instance> container_of(Instance element);
/// The elements that a place holds directly.
IFCSTEP_API std::vector<Instance> contents_of(Instance place);

/// Aggregation: a building is the whole of its storeys, and a stair of its flights.
IFCSTEP_API std::optional<Instance> whole_of(Instance part);
IFCSTEP_API std::vector<Instance> parts_of(Instance whole);

/// Nesting, which keeps an order: the steps of a task, the ports of a pump.
IFCSTEP_API std::optional<Instance> host_of(Instance nested);
IFCSTEP_API std::vector<Instance> nested_in(Instance host);

/// One step up the tree: the direct container, else the whole, the host, the opening that the object fills,
/// or the element that it voids or adheres to.
IFCSTEP_API std::optional<Instance> parent_of(Instance object);
/// One step down, by all of those relationships.
IFCSTEP_API std::vector<Instance> children_of(Instance object);
/// All the way down, level by level, without the object itself.
IFCSTEP_API std::vector<Instance> decomposition_of(Instance object);

/// Groups, systems and zones.
IFCSTEP_API std::vector<Instance> groups_of(Instance object);
IFCSTEP_API std::vector<Instance> members_of(Instance group);

/// The actors, controls, groups, processes, products and resources that an object is assigned to.
IFCSTEP_API std::vector<Instance> assignments_of(Instance object);
IFCSTEP_API std::vector<Instance> assigned_to(Instance target);

// Each edit is one transaction: if it throws an `Error`, nothing has changed. It is linear in the lists that it
// touches, so pass many objects in one call. Placements are left as they are.

/// Puts `objects` on the related side of a relationship of this entity, and gives that relationship; of several,
/// the last. One that `target` already has is reused, and objects that are in it stay where they are. Where an object
/// may have just one such relationship, it leaves its old one. Objects of the wrong entity are refused, and so
/// are a cycle of parents and an empty list.
IFCSTEP_API Instance relate(std::string_view relationship, Instance target, std::span<const Instance> objects);
/// Takes `objects` off the related side of such relationships: all of them, or those with `target`.
/// A relationship that is left empty goes. False if there was nothing to undo.
IFCSTEP_API bool unrelate(std::string_view relationship, std::span<const Instance> objects);
IFCSTEP_API bool unrelate(std::string_view relationship, Instance target, std::span<const Instance> objects);

/// `relate` by IfcRelContainedInSpatialStructure.
IFCSTEP_API Instance contain(Instance place, std::span<const Instance> elements);
/// `relate` by IfcRelAggregates.
IFCSTEP_API Instance aggregate(Instance whole, std::span<const Instance> parts);
/// `relate` by IfcRelNests. The objects come in the given order at `position` among the others, or last;
/// those that were nested there already move.
IFCSTEP_API Instance nest(Instance host, std::span<const Instance> objects, std::optional<std::size_t> position = {});
/// `relate` by IfcRelDefinesByType.
IFCSTEP_API Instance assign_type(Instance type, std::span<const Instance> objects);
/// `relate` by the IfcRelAssigns that fits the target: a group, an actor, a control, a process, a product or a
/// resource.
IFCSTEP_API Instance assign(Instance target, std::span<const Instance> objects);

/// The same for one object.
inline Instance relate(std::string_view relationship, Instance target, Instance object) {
    return relate(relationship, target, {&object, 1});
}
inline bool unrelate(std::string_view relationship, Instance object) { return unrelate(relationship, {&object, 1}); }
inline bool unrelate(std::string_view relationship, Instance target, Instance object) {
    return unrelate(relationship, target, {&object, 1});
}
inline Instance contain(Instance place, Instance element) { return contain(place, {&element, 1}); }
inline Instance aggregate(Instance whole, Instance part) { return aggregate(whole, {&part, 1}); }
inline Instance nest(Instance host, Instance object, std::optional<std::size_t> position = {}) {
    return nest(host, {&object, 1}, position);
}
inline Instance assign_type(Instance type, Instance object) { return assign_type(type, {&object, 1}); }
inline Instance assign(Instance target, Instance object) { return assign(target, {&object, 1}); }

}  // namespace ifcstep
