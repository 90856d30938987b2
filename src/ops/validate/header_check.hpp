#pragma once

#include "express/eval/population.hpp"
#include "ops/validate/findings.hpp"

namespace ifcstep::validation {

/// Checks the header records that ISO 10303-21 defines. Missing and unknown ones are the reader's to report.
void check_header(const Population& population, Findings& findings);

/// The FILE_SCHEMA record, or nowhere.
Place schema_declaration(const Model& model);

}  // namespace ifcstep::validation
