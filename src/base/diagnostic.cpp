#include <ifcstep/diagnostic.hpp>

#include <algorithm>
#include <ostream>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep {
namespace {

bool steers_terminals(char32_t code) noexcept {
    const bool reorders_text = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || reorders_text;
}

std::string place_of(const Diagnostic& diagnostic) {
    std::string place = printable(diagnostic.file);
    if (diagnostic.line != 0) place += text::concat(place.empty() ? "" : ":", diagnostic.line, ':', diagnostic.column);
    return place.empty() ? place : place + ": ";
}

}  // namespace

std::string_view to_string(Severity severity) noexcept { return severity == Severity::warning ? "warning" : "error"; }

std::string to_string(const Diagnostic& diagnostic) {
    return text::concat(place_of(diagnostic), to_string(diagnostic.severity), ": ", printable(diagnostic.message));
}

std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic) { return out << to_string(diagnostic); }

std::string render(const Diagnostic& diagnostic, bool colour) {
    const auto painted = [&](std::string_view style, const std::string& part) {
        return colour ? text::concat("\x1B[", style, 'm', part, "\x1B[0m") : part;
    };
    const std::string_view tint = diagnostic.severity == Severity::warning ? "1;35" : "1;31";
    std::string out = painted("1", place_of(diagnostic));
    out += painted(tint, text::concat(to_string(diagnostic.severity), ':'));
    out += text::concat(' ', printable(diagnostic.message), '\n');
    if (diagnostic.excerpt.empty()) return out;
    return out + text::concat("  ", printable(diagnostic.excerpt), "\n  ", std::string(diagnostic.caret, ' '),
                              painted("1;32", "^"), '\n');
}

std::string printable(std::string_view text) {
    std::string out;
    out.reserve(text.size());
    while (!text.empty()) {
        const std::string_view plain(text.begin(),
                                     std::ranges::find_if(text, [](char c) { return c < ' ' || c > '~'; }));
        out += plain;
        text.remove_prefix(plain.size());
        if (text.empty()) break;
        const std::string_view before = text;
        const std::optional<char32_t> code = text::take_utf8(text);
        const std::string_view bytes = before.substr(0, before.size() - text.size());
        if (code && !steers_terminals(*code)) {
            out += bytes;
            continue;
        }
        for (const char byte : bytes) {
            out += "\\x";
            text::append_hex(out, static_cast<unsigned char>(byte), 2);
        }
    }
    return out;
}

ReadError::ReadError(ErrorKind kind, Diagnostic diagnostic, bool recoverable)
    : Error(kind, to_string(diagnostic)), diagnostic_(std::move(diagnostic)), recoverable_(recoverable) {}

}  // namespace ifcstep
