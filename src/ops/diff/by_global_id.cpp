#include <algorithm>

#include "ops/diff/modes.hpp"
#include "ops/diff/objects.hpp"
#include "ops/diff/unused.hpp"

namespace ifcstep::ops::diffing {
namespace {

/// Not so if one keeps its name and changes its size, or is another currency.
bool are_convertible_units(const ifc::ProjectUnits& before, const ifc::ProjectUnits& after) {
    return std::ranges::all_of(ifc::unit_types(), [&](const ifc::UnitType& type) {
        return is_same_unit(before[type], after[type]) || is_another_unit(before[type], after[type]);
    });
}

}  // namespace

Diff diff_by_global_id(const Model& before, const Model& after, ifc::StepCounter& steps) {
    Sides sides(before, after, Matching::global_id, steps);
    Diff found = compare_objects(sides);
    found.matching = Matching::global_id;
    Comparison comparison(sides);
    compare_unused(sides, comparison, found);

    // Where numbers were converted, other units are the way of this export. Any that were not converted are listed.
    if (sides.has_conversions && !have_same_units(sides.before.numbers, sides.after.numbers) &&
        are_convertible_units(sides.before.numbers.units(), sides.after.numbers.units())) {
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
