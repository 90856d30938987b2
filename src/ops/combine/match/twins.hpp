#pragma once

// Objects and property sets that an earlier input has under the same GlobalId.

#include "ops/combine/combination.hpp"
#include "ops/combine/match/identities.hpp"

namespace ifcstep::combining {

/// Unites them, and lists the objects in `source.twins`.
void match_by_global_id(Combination& all, Source& source, Identities& identities);

/// Reports how the twins differ, gives the first a shape that only the second has, and puts what is placed within the
/// second into the placement of the first.
void reconcile_twins(Combination& all, Source& source);

/// Whether the first can take the shape of `original` as it stands: it has none, and lies at the same place.
bool can_adopt_shape(Combination& all, const Source& source, Instance original, Ref first);

}  // namespace ifcstep::combining
