#pragma once

#include <algorithm>

namespace ifcstep::express {

/// The three truth values, in EXPRESS's order.
enum class Logical : unsigned char { no, unknown, yes };

constexpr Logical to_logical(bool value) noexcept { return value ? Logical::yes : Logical::no; }

constexpr Logical operator!(Logical value) noexcept {
    return value == Logical::unknown ? value : to_logical(value == Logical::no);
}
constexpr Logical operator&(Logical left, Logical right) noexcept { return std::min(left, right); }
constexpr Logical operator|(Logical left, Logical right) noexcept { return std::max(left, right); }
constexpr Logical operator^(Logical left, Logical right) noexcept { return (left | right) & !(left & right); }

}  // namespace ifcstep::express
