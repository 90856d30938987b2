#pragma once

// What a type's declaration asks of a value. Edits and validation both go by these. Each takes a resolved type.

#include <ifcstep/schema.hpp>

#include <string_view>

namespace ifcstep::detail {

/// `width` counts the characters of a string or the bits of a binary.
inline bool fits_width(const Type& type, std::size_t width) noexcept {
    return !type.width() || width == *type.width() || (width < *type.width() && !type.has_fixed_width());
}

/// The first of a binary's digits counts the bits of padding.
inline std::size_t count_bits(std::string_view digits) noexcept {
    return digits.size() < 2 ? 0 : 4 * (digits.size() - 1) - (static_cast<unsigned char>(digits.front()) & 3U);
}

inline bool fits_size(const Type& aggregate, std::size_t size) noexcept {
    return size >= aggregate.min_size() && size <= aggregate.max_size().value_or(size);
}

/// Whether a boolean or a logical type has this enumerator.
inline bool is_truth_value(const Type& type, std::string_view item) noexcept {
    return item == "T" || item == "F" || (item == "U" && type.kind() == TypeKind::logical);
}

}  // namespace ifcstep::detail
