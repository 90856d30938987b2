#pragma once

#include <ifcstep/diff.hpp>

#include "ops/diff/compare/comparison.hpp"

namespace ifcstep::ops::diffing {

/// Appends what has happened to the instances that no object leads to: the georeferencing, subcontexts, and unused
/// materials, sets, templates and the like. What is only left over, such as a point, may come and go.
void compare_unused(Sides& sides, Comparison& comparison, Diff& found);

}  // namespace ifcstep::ops::diffing
