#pragma once

#include "express/compile/program.hpp"
#include "express/eval/values/datum.hpp"

namespace ifcstep::validation {

/// The built-in functions of EXPRESS that need nothing but their arguments, none of which is indeterminate.
Datum apply_function(express::Builtin function, const Datum& first, const Datum& second);

}  // namespace ifcstep::validation
