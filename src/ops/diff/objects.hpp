#pragma once

// What has happened to the objects of two models.

#include <ifcstep/diff.hpp>

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "ops/diff/compare/comparison.hpp"

namespace ifcstep::ops::diffing {

/// Pairs the objects by their identities, and fills all four lists. `affected` has the wholes of changed parts, even
/// those that are in `changed` too.
Diff compare_objects(Sides& sides);

// Its parts.

/// By an object's identity.
using DifferencesByObject = std::unordered_map<std::uint64_t, std::vector<Difference>>;

/// Where what an object nests has another order.
DifferencesByObject changes_of_order(const Sides& sides);
/// The objects with a part, such as an opening or a port, that is changed, added or removed.
DifferencesByObject changes_of_parts(const Sides& sides, const Diff& found);

/// Says how each product with another placement has moved. Of one that lies where it lay, the difference is dropped.
void trace_movements(Sides& sides, const std::vector<Pair>& objects, std::vector<ChangedInstance>& changed);

inline bool is_no_change(const ChangedInstance& change) {
    return change.differences.empty() && change.before.type_name() == change.after.type_name();
}

/// In the file order of the older model.
void sort_changes(std::vector<ChangedInstance>& changes);

}  // namespace ifcstep::ops::diffing
