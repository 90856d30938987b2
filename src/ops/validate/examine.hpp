#pragma once

#include "ifc/marks.hpp"
#include "ops/validate/findings.hpp"

namespace ifcstep::validation {

/// Work that the caller has no use for.
struct Shortcuts {
    /// The findings will not be given lines.
    bool skips_lines = false;
    /// If given, the values of all other instances are known to be right. Inverses and rules are checked for all.
    const ifc::Marks<bool>* records_to_check = nullptr;
};

/// The checks of `validate`, for an operation that acts on what they find.
Examination examine(const Model& model, const ValidateOptions& options, const Shortcuts& shortcuts = {});

}  // namespace ifcstep::validation
