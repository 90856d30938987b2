#include "ops/diff/compare/attribute_pairs.hpp"

#include <algorithm>
#include <string_view>

namespace ifcstep::ops::diffing {
namespace {

/// Empty where the schema has none, and where it comes for the second time, as it may in a complex instance.
std::string_view unique_name(Instance instance, std::size_t position) {
    const Attribute* attribute = instance.attribute_at(position);
    if (attribute == nullptr) return {};
    for (std::size_t earlier = instance.is_complex() ? 0 : position; earlier < position; ++earlier) {
        const Attribute* other = instance.attribute_at(earlier);
        if (other != nullptr && other->name() == attribute->name()) return {};
    }
    return attribute->name();
}

std::vector<std::string_view> unique_names(Instance instance) {
    std::vector<std::string_view> names(instance.size());
    for (std::size_t position = 0; position < names.size(); ++position)
        names[position] = unique_name(instance, position);
    return names;
}

}  // namespace

std::string SlotPair::name() const {
    const Slot& slot = before.value() || !after.position ? before : after;
    const std::string_view found = unique_name(slot.instance, *slot.position);
    return found.empty() ? std::to_string(*slot.position + 1) : std::string(found);
}

std::vector<SlotPair> pair_attributes(Instance before, Instance after) {
    std::vector<SlotPair> pairs;
    const bool have_one_name = before.type_name() == after.type_name();
    if (have_one_name && before.find_declaration() == after.find_declaration()) {
        const std::size_t count = std::max(before.size(), after.size());
        pairs.reserve(count);
        for (std::size_t position = 0; position < count; ++position) {
            pairs.push_back({{before, position}, {after, position}});
        }
        return pairs;
    }

    const std::vector<std::string_view> old_names = unique_names(before);
    const std::vector<std::string_view> new_names = unique_names(after);
    const auto find = [](const std::vector<std::string_view>& names, std::string_view name) {
        const auto found = name.empty() ? names.end() : std::ranges::find(names, name);
        return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
    };
    std::vector<bool> is_paired(new_names.size());
    for (std::size_t position = 0; position < old_names.size(); ++position) {
        std::optional<std::size_t> partner = find(new_names, old_names[position]);
        // Another release may have renamed the attribute, or lack the whole entity.
        if (!partner && position < new_names.size() && !find(old_names, new_names[position]) &&
            (have_one_name || old_names[position].empty() || new_names[position].empty())) {
            partner = position;
        }
        if (partner) is_paired[*partner] = true;
        pairs.push_back({{before, position}, {after, partner}});
    }
    for (std::size_t position = 0; position < new_names.size(); ++position) {
        if (!is_paired[position]) pairs.push_back({{before, std::nullopt}, {after, position}});
    }
    return pairs;
}

}  // namespace ifcstep::ops::diffing
