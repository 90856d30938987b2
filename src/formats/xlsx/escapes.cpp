#include "formats/xlsx/escapes.hpp"

#include <algorithm>
#include <optional>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "formats/xml/writer.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::size_t xlsx_escape_digits = 4;
constexpr std::size_t xlsx_escape_bytes = xlsx_escape_digits + 3;

/// How many of up to four hex digits follow a leading `_x`.
std::size_t digits_after_escape_mark(std::string_view text) noexcept {
    if (!text.starts_with("_x")) return 0;
    const std::string_view digits = text.substr(2, xlsx_escape_digits);
    const auto is_hex = [](char c) { return text::hex_value(c) >= 0; };
    return static_cast<std::size_t>(std::ranges::find_if_not(digits, is_hex) - digits.begin());
}

std::optional<char32_t> leading_xlsx_escape(std::string_view text) noexcept {
    if (digits_after_escape_mark(text) != xlsx_escape_digits || !text.substr(2 + xlsx_escape_digits).starts_with('_'))
        return std::nullopt;
    char32_t unit = 0;
    for (const char digit : text.substr(2, xlsx_escape_digits))
        unit = unit << 4U | static_cast<char32_t>(text::hex_value(digit));
    return unit;
}

/// A carriage return is escaped as Excel does it.
bool needs_xlsx_escape(char32_t code) noexcept { return !is_xml_character(code) || code == '\r'; }

/// LibreOffice also takes fewer than four digits for an escape. The closing underscore may be that of another escape.
bool resembles_xlsx_escape(std::string_view text) noexcept {
    const std::size_t digits = digits_after_escape_mark(text);
    if (digits == 0 || text.size() == digits + 2) return false;
    text.remove_prefix(digits + 2);
    const char32_t next = text::take_utf8(text).value_or(text::replacement_character);
    return next == '_' || needs_xlsx_escape(next);
}

}  // namespace

void append_xlsx_escaped(std::string& out, std::string_view text) {
    const auto may_need_escape = [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '_' || c == '\xEF'; };
    while (true) {
        const auto plain = static_cast<std::size_t>(std::ranges::find_if(text, may_need_escape) - text.begin());
        append_xml_text(out, text.substr(0, plain));
        text.remove_prefix(plain);
        if (text.empty()) return;
        const bool is_lookalike = resembles_xlsx_escape(text);
        const char32_t code = text::take_utf8(text).value_or(text::replacement_character);
        if (is_lookalike || needs_xlsx_escape(code)) {
            out += "_x";
            text::append_hex(out, code, xlsx_escape_digits);
            out += '_';
        } else {
            text::append_utf8(out, code);
        }
    }
}

void append_xlsx_unescaped(std::string& out, std::string_view text) {
    for (std::size_t mark = text.find("_x"); mark != std::string_view::npos; mark = text.find("_x")) {
        out += text.substr(0, mark);
        text.remove_prefix(mark);
        const std::optional<char32_t> unit = leading_xlsx_escape(text);
        text.remove_prefix(unit ? xlsx_escape_bytes : 1);
        char32_t code = unit.value_or('_');
        if (const char32_t low = leading_xlsx_escape(text).value_or(0);
            text::is_high_surrogate(code) && text::is_low_surrogate(low)) {
            code = text::join_surrogates(code, low);
            text.remove_prefix(xlsx_escape_bytes);
        }
        text::append_utf8(out, code);
    }
    out += text;
}

}  // namespace ifcstep::formats
