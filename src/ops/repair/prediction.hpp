#pragma once

#include "ops/validate/findings.hpp"

namespace ifcstep::repairing {

/// Whether `repair` would change the model, given what `examine` found with these options. It plans until one repair
/// has something to do.
bool would_change(const Model& model, const validation::Examination& found, const ValidateOptions& options);

}  // namespace ifcstep::repairing
