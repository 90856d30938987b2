#pragma once

// Of an occurrence's sets with one name, that of the latest relationship wins. The copy of a shared set has a new
// relationship, so editing one property could change which value holds for another.

#include <ifcstep/instance.hpp>

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "ifc/properties/edit/linked_copies.hpp"

namespace ifcstep::ifc {

/// By object and name, sets that have properties of the same names, in their order before an edit.
using RivalSets = std::map<std::pair<Instance, std::string>, std::vector<Instance>>;

/// Gives the sets that a copy has overtaken newer relationships still.
void restore_precedence(Model& model, const RivalSets& rivals, LinkedCopies& copies);

}  // namespace ifcstep::ifc
