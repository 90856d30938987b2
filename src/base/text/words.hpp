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

/// Nothing unless all of `word` is a number that fits.
template <class Number>
std::optional<Number> as_number(std::string_view word) noexcept {
    Number number{};
    const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), number);
    return failure == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

/// Without case, blanks and underscores, which people do not keep.
inline std::string loose_name(std::string_view name) {
    std::string loose = to_lower(name);
    std::erase_if(loose, [](char c) { return c == '_' || is_blank(c); });
    return loose;
}

}  // namespace ifcstep::text
