#include <algorithm>

#include "ops/diff/modes.hpp"
#include "ops/diff/objects.hpp"
#include "ops/diff/unused.hpp"

namespace ifcstep::ops::diffing {

Diff diff_by_global_id(const Model& before, const Model& after, Ticker& ticker) {
    Sides sides(before, after, Matching::global_id, ticker);
    Comparison comparison(sides);
    Diff found = compare_objects(sides, comparison);
    found.matching = Matching::global_id;
    compare_unused(sides, comparison, found);

    // Where numbers were converted, other units are the way of this export. Any that were not converted are listed.
    if (sides.has_conversions && !have_same_units(sides.before.numbers, sides.after.numbers)) {
        const auto names_units = [](const Difference& difference) { return difference.name == "UnitsInContext"; };
        for (ChangedInstance& change : found.changed) std::erase_if(change.differences, names_units);
        std::erase_if(found.changed, is_no_change);
    }
    std::ranges::sort(found.added);
    std::ranges::sort(found.removed);
    sort_changes(found.changed);
    return found;
}

}  // namespace ifcstep::ops::diffing
