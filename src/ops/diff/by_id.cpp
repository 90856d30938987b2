#include <ifcstep/model.hpp>

#include <algorithm>
#include <utility>

#include "base/compiler.hpp"
#include "ifc/entities.hpp"
#include "ops/diff/compare/attribute_pairs.hpp"
#include "ops/diff/id_scan.hpp"
#include "ops/diff/modes.hpp"
#include "ops/diff/objects.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::diffing {
namespace {

std::vector<Difference> written_differences(Instance before, Instance after) {
    std::vector<Difference> differences;
    for (const SlotPair& slots : pair_attributes(before, after)) {
        const std::optional<Value> old_value = slots.before.value();
        const std::optional<Value> new_value = slots.after.value();
        const Attribute* attribute = slots.before.attribute();
        const detail::Equality rule{.unordered = attribute != nullptr && ifc::is_unordered(&attribute->type())};
        if (!detail::equal(old_value.value_or(Value()), new_value.value_or(Value()), rule)) {
            differences.push_back({slots.name(), old_value, new_value});
        }
    }
    return differences;
}

/// Whether the two have equal values in the same order. It allocates nothing, unlike a search for their differences.
bool are_respelled(Instance before, Instance after) {
    if (before.type_name() != after.type_name() || before.find_declaration() != after.find_declaration()) return false;
    const List old_values = before.values();
    const List new_values = after.values();
    return old_values.size() == new_values.size() &&
           std::equal(old_values.begin(), old_values.end(), new_values.begin(),
                      [](const Value& left, const Value& right) { return detail::equal(left, right); });
}

IFCSTEP_NOINLINE void compare_instances(Instance before, Instance after, Diff& found) {
    if (before.raw() == after.raw() || are_respelled(before, after)) return;
    ChangedInstance change{before, after, written_differences(before, after)};
    if (!is_no_change(change)) found.changed.push_back(std::move(change));
}

}  // namespace

Diff diff_by_id(const Model& before, const Model& after, ifc::StepCounter& steps) {
    return scan_by_id<Diff>(before, after, steps, compare_instances);
}

}  // namespace ifcstep::ops::diffing
