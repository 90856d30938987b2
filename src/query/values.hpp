#pragma once

// Making a `PathValue`, and showing one.

#include <ifcstep/path.hpp>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "query/own_units.hpp"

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
    return {.kind = instance == Instance() ? PathValue::Kind::nothing : PathValue::Kind::instance, .instance = instance};
}

/// `unit` may be null. A dangling reference is nothing.
PathValue decoded(const Value& value, const OwnUnit* unit);

}  // namespace ifcstep::query
