#pragma once

// What becomes of an instance that refers to removed ones.

#include <ifcstep/instance.hpp>

#include "ifc/marks.hpp"

namespace ifcstep::ifc {

/// Whether a relationship would be left without a side, or without anything else that it must have to make sense.
bool loses_side(Instance relationship, const Marks<bool>& gone);

/// Takes the references out, writing each attribute once. Throws if a mandatory value would be lost.
void mend(Instance instance, const Marks<bool>& gone);

}  // namespace ifcstep::ifc
