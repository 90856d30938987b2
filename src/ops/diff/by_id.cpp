#include <ifcstep/model.hpp>

#include <utility>

#include "ifc/entities.hpp"
#include "ops/diff/compare/attribute_pairs.hpp"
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

}  // namespace

Diff diff_by_id(const Model& before, const Model& after, ifc::StepCounter& steps) {
    Diff found;
    for (const Instance old_instance : before) {
        steps.count();
        const std::optional<Instance> new_instance = after.find(old_instance.id());
        if (!new_instance) {
            found.removed.push_back(old_instance);
        } else if (old_instance.raw() != new_instance->raw()) {
            ChangedInstance change{old_instance, *new_instance, written_differences(old_instance, *new_instance)};
            if (!is_no_change(change)) found.changed.push_back(std::move(change));
        }
    }
    for (const Instance instance : after) {
        steps.count();
        if (!before.find(instance.id())) found.added.push_back(instance);
    }
    return found;
}

}  // namespace ifcstep::ops::diffing
