#pragma once

#include <ifcstep/diff.hpp>

#include "ifc/step_counter.hpp"

namespace ifcstep::ops::diffing {

/// For any two models. It leaves `affected` empty.
Diff diff_by_id(const Model& before, const Model& after, ifc::StepCounter& steps);
/// Of two IFC models and their differences by id. Beyond indexing references, it reads only what leads to a change.
std::vector<ChangedInstance> affected_objects(const Model& before, const Model& after, const Diff& found,
                                              ifc::StepCounter& steps);

Diff diff_by_global_id(const Model& before, const Model& after, ifc::StepCounter& steps);

}  // namespace ifcstep::ops::diffing
