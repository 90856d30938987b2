#pragma once

#include <ifcstep/progress.hpp>

#include "ops/combine/combination.hpp"
#include "ops/combine/numbering.hpp"

namespace ifcstep::combining {

/// The first input, followed by what stays of the others in its units and with their new ids. Reports the conversions.
Model write_records(Combination& all, const Numbering& numbering, const Progress& progress);

}  // namespace ifcstep::combining
