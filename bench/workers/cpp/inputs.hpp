#pragma once

// Not races: each saves, under its one argument, a further input for an operation on whole models.

#include "run.hpp"

namespace ifcstep::bench {

/// Two branches of the model. Each edits every hundredth element, gives as many a new property set, and removes a
/// tenth as many. Both give out the same new ids, and edit different attributes of the same elements.
void make_ours(Run& run);
void make_theirs(Run& run);

/// The model as another project's: it has no GlobalId in common with it.
void make_other_project(Run& run);
/// The same with another unit of length, so that every length must be converted.
void make_other_units(Run& run);

/// Of each thousand elements, ten get a doubled GlobalId, ten a malformed one, and one is cut out, which leaves
/// references dangling and relationships empty. Every tenth place lists an element twice.
void make_faulty(Run& run);

}  // namespace ifcstep::bench
