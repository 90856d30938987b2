#pragma once

// The target's representation contexts take the place of the source's.

#include <optional>

#include "ops/copy/copy_job.hpp"
#include "ops/copy/match/placements.hpp"

namespace ifcstep::ops::copying {

/// The context of the target's project with the same type and dimension, and if possible the same identifier.
std::optional<Instance> matching_context(const CopyJob& job, Instance context);
/// The subcontext of `parent` with the same identifier, type and view.
std::optional<Instance> matching_subcontext(Instance parent, Instance subcontext);

/// Makes a copied context one of the target's project. All of those must have one origin and precision.
void adopt_context(const CopyJob& job, Instance copy);

/// Copies keep their coordinates, which are another place on the earth if the projects lie apart.
void warn_if_projects_lie_apart(const CopyJob& job, const PlacementShifts& shifts);

}  // namespace ifcstep::ops::copying
