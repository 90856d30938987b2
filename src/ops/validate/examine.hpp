#pragma once

#include "ops/validate/findings.hpp"

namespace ifcstep::validation {

/// The checks of `validate`, for an operation that acts on what they find.
Examination examine(const Model& model, const ValidateOptions& options);

}  // namespace ifcstep::validation
