#pragma once

#include <ifcstep/path.hpp>

#include <cstdint>
#include <string_view>

#include "query/selector/syntax.hpp"

namespace ifcstep::query {

/// What a comparison has met, a bit for each kind. The findings of several values are joined by `|`.
using Findings = std::uint8_t;

namespace found {
/// The attribute or property, with a value or without.
inline constexpr Findings holder = 1;
inline constexpr Findings value = 2;
/// A value that passes the comparison, were that not negated.
inline constexpr Findings match = 4;
// These only serve to explain why nothing has matched.
inline constexpr Findings text = 8;
inline constexpr Findings number = 16;
inline constexpr Findings boolean = 32;
inline constexpr Findings other_case = 64;
}  // namespace found

/// A list has the findings of its items.
Findings compare(const Comparison& comparison, const PathValue& value);
Findings compare_text(const Comparison& comparison, std::string_view text);
/// By its name, or whatever else a table shows for it. Its id and its GlobalId count only if they are equal.
Findings compare_instance(const Comparison& comparison, Instance instance);

/// Whether an object with these findings is selected.
inline bool passes(const Comparison& comparison, Findings findings) noexcept {
    const bool asks_for_none = comparison.operand.kind == Operand::Kind::null;
    return (asks_for_none ? (findings & found::value) == 0 : (findings & found::match) != 0) != comparison.is_negated;
}

}  // namespace ifcstep::query
