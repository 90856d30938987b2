#pragma once

// ASCII only, whatever the locale.

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

namespace ifcstep::text {

constexpr bool is_digit(char c) noexcept { return static_cast<unsigned char>(c - '0') < 10; }
constexpr bool is_upper(char c) noexcept { return static_cast<unsigned char>(c - 'A') < 26; }
constexpr bool is_lower(char c) noexcept { return static_cast<unsigned char>(c - 'a') < 26; }
constexpr bool is_letter(char c) noexcept { return is_upper(c) || is_lower(c); }
constexpr bool is_name_start(char c) noexcept { return is_letter(c) || c == '_'; }
constexpr bool is_name_part(char c) noexcept { return is_name_start(c) || is_digit(c); }
constexpr bool is_line_break(char c) noexcept { return c == '\n' || c == '\r'; }
/// Space, tab, the line breaks, vertical tab and form feed.
constexpr bool is_blank(char c) noexcept { return c == ' ' || static_cast<unsigned char>(c - '\t') < 5; }

constexpr char to_upper(char c) noexcept { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr char to_lower(char c) noexcept { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

inline constexpr std::string_view hex_digits = "0123456789ABCDEF";

/// The lowest `digits` hex digits of `number`, in upper case.
inline void append_hex(std::string& out, std::uint32_t number, int digits) {
    for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) out += hex_digits[number >> shift & 15U];
}

/// -1 for what is no hex digit.
constexpr int hex_value(char c) noexcept {
    if (is_digit(c)) return c - '0';
    const char upper = to_upper(c);
    return upper >= 'A' && upper <= 'F' ? upper - 'A' + 10 : -1;
}

inline std::string to_upper(std::string_view text) {
    std::string upper(text);
    for (char& c : upper) c = to_upper(c);
    return upper;
}

inline std::string to_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = to_lower(c);
    return lower;
}

constexpr bool equals_ignoring_case(std::string_view left, std::string_view right) noexcept {
    return left.size() == right.size() && std::equal(left.begin(), left.end(), right.begin(),
                                                     [](char a, char b) { return to_upper(a) == to_upper(b); });
}

constexpr bool starts_ignoring_case(std::string_view text, std::string_view prefix) noexcept {
    return equals_ignoring_case(text.substr(0, prefix.size()), prefix);
}

constexpr bool ends_ignoring_case(std::string_view text, std::string_view suffix) noexcept {
    return text.size() >= suffix.size() && equals_ignoring_case(text.substr(text.size() - suffix.size()), suffix);
}

constexpr std::string_view trimmed(std::string_view text) noexcept {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

}  // namespace ifcstep::text
