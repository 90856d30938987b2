#pragma once

#include <ifcstep/placement.hpp>

namespace ifcstep::ifc {

/// Gives a product this placement in the project's coordinates. What lies under it in the tree comes along: its parts,
/// openings, fillings and ports, and a place's contents. All else stays, even if it shares the placement or is relative
/// to it; only what is placed on a grid or along an alignment follows that. A storey's Elevation follows too.
///
/// It must be part of a transaction. Linear in what moves and in the placements that are relative to those. Throws as
/// `placement_of` does.
void move_product(Instance product, const Placement& to);

/// Gives an IfcLocalPlacement other axes within the placement that it is relative to, and takes what is placed in it
/// along. It writes as little as it can, and leaves no unused point behind. Throws as `placement_of` does.
void set_relative_placement(Instance placement, Placement relative);

/// Erases it if nothing refers to it, and likewise what it refers to.
void erase_if_unused(Instance first);

}  // namespace ifcstep::ifc
