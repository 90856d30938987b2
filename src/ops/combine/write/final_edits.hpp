#pragma once

#include <ifcstep/progress.hpp>

#include "ops/combine/combination.hpp"
#include "ops/combine/numbering.hpp"

namespace ifcstep::combining {

/// Carries out `all.edits`. The result has nothing to undo afterwards.
void make_final_edits(Combination& all, const Numbering& numbering, Model& result, const Progress& progress);

}  // namespace ifcstep::combining
