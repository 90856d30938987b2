#pragma once

#include "run.hpp"

namespace ifcstep::bench {

/// Reads an IDS and checks the model, keeping every failure as ifctester does.
void check_delivery(Run& run);
void run_query(Run& run);
/// Not a race: writes a selector for the value of a property that many elements have; nothing if none has any.
void choose_query(Run& run);

}  // namespace ifcstep::bench
