#pragma once

#include <ifcstep/repair.hpp>

#include "ops/validate/findings.hpp"

namespace ifcstep::repairing {

/// `found` is what the built-in checks say of the repaired model.
void report_what_is_left(const Model& model, const validation::Examination& found, const std::optional<Rules>& rules,
                         const Progress& progress, RepairReport& report);

}  // namespace ifcstep::repairing
