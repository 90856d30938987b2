#include "ops/diff/compare.hpp"

#include <algorithm>

#include "base/text/concat.hpp"

namespace ifcstep::ifc {
namespace {

struct NamedValue {
    std::string name;
    const Attribute* attribute = nullptr;
    Value value;
};

/// A name that comes twice, as in a complex instance, gives way to the position.
std::vector<NamedValue> named_values(Instance instance) {
    std::vector<NamedValue> values;
    for (const Value value : instance) {
        const Attribute* attribute = instance.attribute_at(values.size());
        const bool has_name =
            attribute != nullptr && std::ranges::count(values, attribute->name(), &NamedValue::name) == 0;
        values.push_back(
            {has_name ? std::string(attribute->name()) : std::to_string(values.size() + 1), attribute, value});
    }
    return values;
}

}  // namespace

bool is_unordered(const Attribute* attribute) {
    if (attribute == nullptr) return false;
    const Type& type = attribute->type().resolved();
    return type.kind() == TypeKind::aggregate &&
           (type.aggregate_kind() == AggregateKind::set || type.aggregate_kind() == AggregateKind::bag);
}

void compare_attributes(Instance before, Instance after, const SameValue& is_same, std::string_view prefix,
                        std::vector<Difference>& differences) {
    const std::vector<NamedValue> old_values = named_values(before);
    const std::vector<NamedValue> new_values = named_values(after);
    const auto compare = [&](const NamedValue& named, std::optional<Value> old_value, std::optional<Value> new_value) {
        if (is_same(old_value.value_or(Value()), new_value.value_or(Value()), named.attribute)) return;
        differences.push_back({text::concat(prefix, named.name), old_value, new_value});
    };
    // Mostly it is at the same position, and a position that serves as a name always is.
    const auto partner = [](const std::vector<NamedValue>& others, const NamedValue& named, std::size_t position) {
        if (position < others.size() && others[position].name == named.name)
            return std::optional(others[position].value);
        const auto found = named.attribute ? std::ranges::find(others, named.name, &NamedValue::name) : others.end();
        return found == others.end() ? std::nullopt : std::optional(found->value);
    };
    for (std::size_t i = 0; i < old_values.size(); ++i) {
        compare(old_values[i], old_values[i].value, partner(new_values, old_values[i], i));
    }
    for (std::size_t i = 0; i < new_values.size(); ++i) {
        if (!partner(old_values, new_values[i], i)) compare(new_values[i], std::nullopt, new_values[i].value);
    }
}

}  // namespace ifcstep::ifc
