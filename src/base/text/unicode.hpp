#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::text {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

constexpr bool is_high_surrogate(char32_t code) noexcept { return code >= 0xD800 && code < 0xDC00; }
constexpr bool is_low_surrogate(char32_t code) noexcept { return code >= 0xDC00 && code < 0xE000; }
constexpr bool is_scalar(char32_t code) noexcept { return code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF); }
constexpr char32_t join_surrogates(char32_t high, char32_t low) noexcept {
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}
constexpr bool is_continuation(char byte) noexcept { return (byte & 0xC0) == 0x80; }

/// What is no Unicode scalar value becomes U+FFFD.
void append_utf8(std::string& out, char32_t code);

/// Takes one character off the front of `text`, which is not empty. At a stray byte it takes just that
/// byte and gives nothing.
std::optional<char32_t> take_utf8(std::string_view& text) noexcept;

bool is_utf8(std::string_view text) noexcept;

/// The number of characters in valid UTF-8.
std::size_t count_characters(std::string_view text) noexcept;

}  // namespace ifcstep::text
