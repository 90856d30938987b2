#include "io/write/rewriting/statement_text.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "io/write/splicer.hpp"
#include "part21/links.hpp"
#include "part21/scan/scan.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::io {
namespace {

constexpr bool is_beyond_ascii(char c) noexcept { return static_cast<unsigned char>(c) >= 0x80; }

bool is_ascii_on_one_line(std::string_view text) noexcept {
    unsigned char odd = 0;
    for (const char c : text) odd |= static_cast<unsigned char>(static_cast<signed char>(c) < ' ');
    return odd == 0;
}

/// Null if no comment begins here.
const char* end_of_comment(const char* at, const char* end) noexcept {
    return text::starts_line_comment(at) ? text::skip_to_line_end(at) : text::skip_comment(at, end);
}

enum class Stretch { string, comment, address, other };

/// Takes the text from `first` on out, and calls `put_back(kind, stretch)` for each stretch of it.
template <class PutBack>
void respell(std::string& text, std::size_t first, const PutBack& put_back) {
    std::string padded = text.substr(first);
    text.resize(first);
    padded.append(text::padding, '\0');
    const char* end = padded.data() + padded.size() - text::padding;
    text::Warnings known;
    for (const char* at = padded.data(); at < end;) {
        Stretch kind = Stretch::other;
        const char* stop = nullptr;
        if (*at == '\'') {
            kind = Stretch::string;
            stop = text::scan_string(at, end, known);
        } else if (*at == '<') {
            kind = Stretch::address;
            stop = std::find(at, end, '>');
        } else if (*at == '/') {
            kind = Stretch::comment;
            stop = end_of_comment(at, end);
        }
        if (stop == nullptr) {
            kind = Stretch::other;
            stop = std::find_if(at + 1, end, [](char c) { return c == '\'' || c == '<' || c == '/'; });
        }
        put_back(kind, std::string_view(at, stop));
        at = stop;
    }
}

void append_with_line_end(std::string& out, std::string_view stretch, std::string_view line_end) {
    char last = ' ';
    for (const char c : stretch) {
        if (!text::is_line_break(c)) {
            out += c;
        } else if (c != '\n' || last != '\r') {
            out += line_end;
        }
        last = c;
    }
}

}  // namespace

TextStyle::TextStyle(const detail::Source& source) : source_(&source), line_end_(line_end_of(source.text)) {}

bool TextStyle::has_encoding_of(std::string_view token) const {
    if (std::none_of(token.begin(), token.end(), is_beyond_ascii)) return true;
    if (source_ != nullptr) std::call_once(once_, [&] { encoding_ = find_encoding(); });
    return encoding_ == (text::is_utf8(token) ? Encoding::utf8 : Encoding::single_bytes);
}

TextStyle::Encoding TextStyle::find_encoding() const {
    if (source_->wrapping.wide_encoding || source_->wrapping.has_byte_order_mark) return Encoding::utf8;
    const std::string_view whole = source_->text;
    std::string_view rest(std::find_if(whole.begin(), whole.end(), is_beyond_ascii), whole.end());
    if (rest.empty()) return Encoding::ascii;
    return text::take_utf8(rest) ? Encoding::utf8 : Encoding::single_bytes;
}

void drop_comments(std::string& text, std::size_t first) {
    if (text.find('/', first) == std::string::npos) return;
    respell(text, first, [&](Stretch kind, std::string_view stretch) {
        if (kind != Stretch::comment) text += stretch;
    });
}

void adapt_to(const TextStyle& style, std::string& text, std::size_t first) {
    if (is_ascii_on_one_line(std::string_view(text).substr(first))) return;
    std::string buffer;
    respell(text, first, [&](Stretch kind, std::string_view stretch) {
        const bool suits = style.has_encoding_of(stretch);
        if (kind == Stretch::string && !suits) {
            text::append_string(text, text::string_value(stretch.data(), buffer));
        } else if (kind != Stretch::comment || (suits && !style.line_end().empty())) {
            append_with_line_end(text, stretch, style.line_end());
        }
    });
}

std::string with_mapped_ids(std::string_view link, const IdMap& map_id) {
    std::string mapped(link);
    respell(mapped, 0, [&](Stretch kind, std::string_view stretch) {
        const char* end = stretch.data() + stretch.size();
        for (const char* at = stretch.data(); at < end;) {
            mapped += *at++;
            if (kind != Stretch::other) continue;
            const std::optional<Id> id = part21::occurrence_number(at - 1);
            if (!id) continue;
            const Id new_id = map_id(*id);
            if (new_id == *id) continue;
            mapped += text::concat(new_id);
            text::Unbroken digits(at);
            digits.accept_while(text::is_digit);
            at = digits.position();
        }
    });
    return mapped;
}

std::string_view find_comment(const char* at, const char* end, std::string_view whole) noexcept {
    for (; at < end; ++at) {
        if (*at != '/') continue;
        if (const char* after = end_of_comment(at, whole.data() + whole.size())) return {at, after};
    }
    return {};
}

}  // namespace ifcstep::io
