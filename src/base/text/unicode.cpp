#include "base/text/unicode.hpp"

#include <algorithm>
#include <array>

namespace ifcstep::text {

void append_utf8(std::string& out, char32_t code) {
    if (!is_scalar(code)) code = replacement_character;
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const unsigned continuations = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out += static_cast<char>((0xFF80U >> continuations) | (code >> (6 * continuations)));
    for (unsigned left = continuations; left-- > 0;) out += static_cast<char>(0x80U | ((code >> (6 * left)) & 0x3FU));
}

std::optional<char32_t> take_utf8(std::string_view& text) noexcept {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    if (lead < 0xC2 || lead > 0xF4) return std::nullopt;

    const std::size_t continuations = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if (text.size() < continuations) return std::nullopt;
    char32_t code = lead & (0x3FU >> continuations);
    for (const char byte : text.substr(0, continuations)) {
        if (!is_continuation(byte)) return std::nullopt;
        code = code << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    constexpr std::array<char32_t, 4> smallest = {0, 0x80, 0x800, 0x10000};
    if (code < smallest[continuations] || !is_scalar(code)) return std::nullopt;
    text.remove_prefix(continuations);
    return code;
}

bool is_utf8(std::string_view text) noexcept {
    while (!text.empty()) {
        if (!take_utf8(text)) return false;
    }
    return true;
}

std::size_t count_characters(std::string_view text) noexcept {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

}  // namespace ifcstep::text
