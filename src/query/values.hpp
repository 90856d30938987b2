#pragma once

// Making a `PathValue`, and showing one.

#include <ifcstep/path.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "query/evaluate/own_units.hpp"

namespace ifcstep::query {

inline PathValue integer_value(std::uint64_t count) {
    return {.kind = PathValue::Kind::integer, .integer = static_cast<std::int64_t>(count)};
}
inline PathValue real_value(double real) { return {.kind = PathValue::Kind::real, .real = real}; }
inline PathValue text_value(std::string text) { return {.kind = PathValue::Kind::text, .text = std::move(text)}; }
inline PathValue list_value(std::vector<PathValue> items) {
    return {.kind = PathValue::Kind::list, .items = std::move(items)};
}
/// Nothing for a handle to nothing.
inline PathValue instance_value(Instance instance) {
    return {.kind = instance == Instance() ? PathValue::Kind::nothing : PathValue::Kind::instance,
            .instance = instance};
}

/// `unit` may be null. A dangling reference is nothing.
PathValue decoded(const Value& value, const OwnUnit* unit);
PathValue list_of_instances(std::span<const Instance> instances);
/// A table, a bounded value without a set point and a complex property are sets; the last without its members.
PathValue value_of_property(const Property& property, OwnUnits& units);

/// Whether it is nothing, or a list of just that.
bool is_blank(const PathValue& value);

/// The attribute that holds an instance's `Name` or `Identification`, which some entities call otherwise.
std::string_view stored_name(Instance owner, std::string_view attribute);
/// What stands for an instance that a keyword leads to: a classification's code, and else the name. It may be empty.
std::string label_of(Instance instance);

enum class InstanceText { id, label };

/// As `to_plain_text` would have it. An instance without a label has its id, and a set is `A=1, B=2`.
void append_text(std::string& out, const PathValue& value, InstanceText instances);

}  // namespace ifcstep::query
