#pragma once

#include <ifcstep/diff.hpp>

#include "ops/diff/content/ticker.hpp"

namespace ifcstep::ops::diffing {

/// For any two models. It leaves `affected` empty.
Diff diff_by_id(const Model& before, const Model& after, Ticker& ticker);
/// Of two IFC models and their differences by id. Beyond indexing references, it reads only what leads to a change.
std::vector<ChangedInstance> affected_objects(const Model& before, const Model& after, const Diff& found,
                                              Ticker& ticker);

Diff diff_by_global_id(const Model& before, const Model& after, Ticker& ticker);

}  // namespace ifcstep::ops::diffing
