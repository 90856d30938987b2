#pragma once

// Inputs that were cut from one model, as `split` and `extract` do it, are put together by id.

#include "ops/combine/combination.hpp"
#include "ops/combine/numbering.hpp"

namespace ifcstep::combining {

/// Whether it has the project of the inputs before it, and every id that it shares with them holds the same record
/// but for the members of relationships and layers. If so, those records are united.
bool unite_as_part(Combination& all, Source& source, const Numbering& numbering);

/// Adds what an attribute refers to, if anything, to the same attribute of the instance's stand-in.
void add_references(Combination& all, const Source& source, Instance original, std::size_t position);

}  // namespace ifcstep::combining
