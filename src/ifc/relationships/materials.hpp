#pragma once

// The parts of a material definition: what `material_of` gives.

#include <ifcstep/instance.hpp>

#include <string>
#include <vector>

namespace ifcstep::ifc {

/// The set of a usage; anything else as it is.
Instance without_usage(Instance definition);

/// The layers, profiles or constituents of a set, or the materials of a list. Empty for anything else.
std::vector<Instance> members_of_material_set(Instance definition);

double total_thickness(Instance layer_set);

/// Every Name, LayerSetName and Category that is set: of the definition, of the sets that it uses, of their members
/// and of the materials of those. Linear in the members.
std::vector<std::string> material_names(Instance definition);

}  // namespace ifcstep::ifc
