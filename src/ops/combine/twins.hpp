#pragma once

// Objects and property sets that an earlier input has under the same GlobalId.

#include "ops/combine/combination.hpp"
#include "ops/combine/identities.hpp"

namespace ifcstep::combining {

/// Unites them, and lists the objects in `source.twins`.
void match_by_global_id(Combination& all, Source& source, Identities& identities);

/// Reports how the twins differ, gives the first a shape that only the second has, and puts what is placed within the
/// second into the placement of the first.
void reconcile_twins(Combination& all, Source& source);

/// Whether two products lie at one place in the result, but for rounding.
bool coincide(const Combination& all, Ref original, Ref first);
/// Whether the first can take the shape of `original` as it stands: it has none, and lies at the same place.
bool can_adopt_shape(const Combination& all, const Source& source, Instance original, Ref first);

}  // namespace ifcstep::combining
