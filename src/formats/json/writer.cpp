#include <ifcstep/json_writer.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/numbers.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep {
namespace {

constexpr std::array stands_for_itself = [] {
    std::array<bool, 256> table{};
    for (std::size_t code = ' '; code <= '~'; ++code) table[code] = code != '"' && code != '\\';
    return table;
}();

void append_json_character(std::string& out, char32_t code) {
    if (code == '"' || code == '\\') {
        out.append({'\\', static_cast<char>(code)});
    } else if (code < 0x20 || (code >= 0x7F && code < 0xA0)) {
        out += "\\u";
        text::append_hex(out, code, 4);
    } else {
        text::append_utf8(out, code);
    }
}

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
    const auto is_special = [](char c) { return !stands_for_itself[static_cast<unsigned char>(c)]; };
    out += '"';
    while (!text.empty()) {
        const auto plain = static_cast<std::size_t>(std::find_if(text.begin(), text.end(), is_special) - text.begin());
        out += text.substr(0, plain);
        text.remove_prefix(plain);
        if (!text.empty()) append_json_character(out, text::take_utf8(text).value_or(text::replacement_character));
    }
    out += '"';
}

void append_json_real(std::string& out, double real) {
    if (!std::isfinite(real)) {
        const std::string_view word = std::isnan(real) ? "nan" : real < 0 ? "-inf" : "inf";
        JsonWriter(out).begin_object().member("real", word).end_object();
        return;
    }
    const std::size_t start = out.size();
    text::append_number(out, real);
    if (out.find_first_of(".e", start) == std::string::npos) out += ".0";
}

void JsonWriter::integer(std::int64_t number) { text::append_number(next_item(), number); }
void JsonWriter::integer(std::uint64_t number) { text::append_number(next_item(), number); }

}  // namespace ifcstep
