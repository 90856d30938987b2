#include <ifcstep/json.hpp>
#include <ifcstep/model.hpp>

#include <algorithm>

#include "ops/diff/compare.hpp"

namespace ifcstep::ifc {
namespace {

/// In JSON, since that spells each value in one way.
std::vector<std::string> sorted_members(const List& list) {
    std::vector<std::string> members;
    for (const Value member : list) append_json(members.emplace_back(), member);
    std::ranges::sort(members);
    return members;
}

bool is_same_by_id(const Value& before, const Value& after, const Attribute* attribute) {
    if (before == after) return true;
    return is_unordered(attribute) && before.is_list() && after.is_list() &&
           before.as_list().size() == after.as_list().size() &&
           sorted_members(before.as_list()) == sorted_members(after.as_list());
}

bool is_plainly_same(Instance before, Instance after) {
    return before.raw() == after.raw() || (before.type_name() == after.type_name() &&
                                           std::equal(before.begin(), before.end(), after.begin(), after.end()));
}

}  // namespace

Diff diff_by_id(const Model& before, const Model& after) {
    Diff result;
    for (const Instance old_instance : before) {
        const std::optional<Instance> new_instance = after.find(old_instance.id());
        if (!new_instance) {
            result.removed.push_back(old_instance);
        } else if (!is_plainly_same(old_instance, *new_instance)) {
            ChangedInstance change{old_instance, *new_instance, {}};
            compare_attributes(change.before, change.after, is_same_by_id, "", change.differences);
            if (change.differences.empty() && change.before.type_name() == change.after.type_name()) continue;
            result.changed.push_back(std::move(change));
        }
    }
    for (const Instance instance : after) {
        if (!before.find(instance.id())) result.added.push_back(instance);
    }
    return result;
}

}  // namespace ifcstep::ifc
