#include <ifcstep/model.hpp>

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/compiler.hpp"
#include "base/in_order.hpp"
#include "ifc/entities.hpp"
#include "ops/diff/compare/attribute_pairs.hpp"
#include "ops/diff/modes.hpp"
#include "ops/diff/objects.hpp"
#include "store/records/stretches.hpp"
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

/// What has become of the instances in one stretch of the older model.
IFCSTEP_FLATTEN void compare_stretch(const detail::Store& before, std::size_t stretch, const detail::Store& after,
                                     Diff& found) {
    detail::for_each_in_stretch(before, stretch, [&](Instance old_instance, const detail::Record& old_record) {
        const std::optional<detail::Slot> slot = after.find(old_record.id);
        if (!slot) return found.removed.push_back(old_instance);
        // This spares finding where the two end.
        const std::string_view old_text = before.records.text_between(old_instance.index(), old_instance.index() + 1);
        if (old_text.empty() || old_text != after.records.text_between(*slot, *slot + 1)) {
            compare_instances(old_instance, detail::Access::instance(after, *slot), found);
        }
    });
}

IFCSTEP_FLATTEN void find_added(const detail::Store& before, std::size_t stretch, const detail::Store& after,
                                Diff& found) {
    detail::for_each_in_stretch(after, stretch, [&](Instance instance, const detail::Record& record) {
        if (!before.find(record.id)) found.added.push_back(instance);
    });
}

template <class Item>
void move_to_end(std::vector<Item>& some, std::vector<Item>& all) {
    all.insert(all.end(), std::make_move_iterator(some.begin()), std::make_move_iterator(some.end()));
    some.clear();
}

}  // namespace

Diff diff_by_id(const Model& before, const Model& after, ifc::StepCounter& steps) {
    const detail::Store& old_store = detail::Access::store(before);
    const detail::Store& new_store = detail::Access::store(after);
    Diff found;
    const auto go_through = [&](const detail::Store& store, const auto& examine) {
        io::make_in_order<Diff>(
            detail::count_stretches(store), threads_for(before, after),
            [&](std::size_t stretch, Diff& some, unsigned /*worker*/) { examine(old_store, stretch, new_store, some); },
            [&](std::size_t stretch, Diff& some) {
                move_to_end(some.added, found.added);
                move_to_end(some.removed, found.removed);
                move_to_end(some.changed, found.changed);
                const std::size_t length = detail::stretch_length(store);
                steps.count(std::min(length, store.records.limit() - stretch * length));
            });
    };
    go_through(old_store, compare_stretch);
    if (before.size() - found.removed.size() < after.size()) go_through(new_store, find_added);
    return found;
}

}  // namespace ifcstep::ops::diffing
