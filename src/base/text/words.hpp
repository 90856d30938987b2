#pragma once

// Plain text that is not Part 21: tables, names and arguments.

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

#include "base/text/ascii.hpp"

namespace ifcstep::text {

/// Takes what stands before the next `separator` off `text`, and the separator too.
constexpr std::string_view take_until(std::string_view& text, char separator) noexcept {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), piece.size() + 1));
    return piece;
}

/// Takes `prefix` off `text` if it stands there.
constexpr bool take_prefix(std::string_view& text, std::string_view prefix) noexcept {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

constexpr std::string_view take_digits(std::string_view& text) noexcept {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

/// Nothing unless all of `word` is a number that fits.
template <class Number>
std::optional<Number> as_number(std::string_view word) noexcept {
    Number number{};
    const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), number);
    return failure == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

/// Not every standard library has `from_chars` for reals.
template <>
std::optional<double> as_number<double>(std::string_view word) noexcept;

/// Without case, blanks and underscores, which people do not keep.
inline std::string loose_name(std::string_view name) {
    std::string loose = to_lower(name);
    std::erase_if(loose, [](char c) { return c == '_' || is_blank(c); });
    return loose;
}

}  // namespace ifcstep::text
