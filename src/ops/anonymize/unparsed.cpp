#include "ops/anonymize/unparsed.hpp"

#include <algorithm>
#include <array>

#include "base/text/ascii.hpp"
#include "base/text/words.hpp"
#include "ops/anonymize/text/vocabulary.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::anonymizing {
namespace {

/// Longer ones come before their beginnings.
constexpr auto syntax_words = std::to_array<std::string_view>(
    {"END-ISO-10303-21", "ISO-10303-21", "HEADER;", "DATA;", "ENDSEC", "ANCHOR;", "REFERENCE;", "FILE_DESCRIPTION",
     "FILE_NAME", "FILE_SCHEMA", "&SCOPE", "\\X2\\", "\\X4\\", "\\X0\\", "\\X\\", "\\S\\"});

constexpr bool is_punctuation(char c) noexcept {
    return text::is_blank(c) || (c > ' ' && c <= '~' && !text::is_name_part(c));
}

/// Whether the word between `out` and `rest` is syntax.
bool is_keyword(std::string_view out, std::string_view word, std::string_view rest, const Schema* schema) {
    if (word == "E") return (out.ends_with('0') || out.ends_with("0.")) && !rest.empty();
    if (out.ends_with('.') && word.size() == 1) return word == "T" || word == "F" || word == "U";
    if (out.ends_with(",.") || out.ends_with("(.")) return word == text::to_upper(word) && is_standard_term(word);
    const bool is_declared = schema != nullptr && (schema->find_entity(word) || schema->find_type(word));
    return text::starts_ignoring_case(word, "IFC") ? is_declared || is_standard_term(word)
                                                   : is_declared && rest.starts_with('(');
}

/// Whether the digits between `out` and `rest` are an id, and not a flat's number.
bool is_id(std::string_view out, std::string_view rest) {
    if (!out.ends_with('#')) return false;
    out.remove_suffix(1);
    while (out.ends_with(' ')) out.remove_suffix(1);
    while (rest.starts_with(' ')) rest.remove_prefix(1);
    return out.empty() || out.ends_with('(') || out.ends_with(',') || rest.starts_with('=');
}

/// Takes blanks and comments, and appends the blanks and the comments' line breaks.
void append_gap(std::string& out, const char*& at, const char* end) {
    for (text::Warnings known; at < end;) {
        if (text::is_blank(*at)) {
            out += *at++;
            continue;
        }
        const char* after = std::min(text::skip_odd_trivia(at, text::known_whole, known), end);
        if (after == at) return;
        std::copy_if(at, after, std::back_inserter(out), text::is_line_break);
        at = after;
    }
}

const char* end_of_string(const char* quote) {
    text::Warnings known;
    return text::scan_string(quote, text::known_whole, known);
}

/// A stand-in may have characters that a URI must not.
void append_uri_part(std::string& out, std::string_view old_part, std::string new_part) {
    if (new_part != old_part)
        std::erase_if(new_part, [](char c) { return c == '\\' || c == '\'' || c > '~' || c < ' '; });
    out += new_part;
}

}  // namespace

std::string masked_damage(std::string_view damage, const Schema* schema) {
    std::string out;
    while (!damage.empty()) {
        const auto* const syntax = std::ranges::find_if(
            syntax_words, [&](std::string_view word) { return text::starts_ignoring_case(damage, word); });
        if (syntax != syntax_words.end() || is_punctuation(damage.front())) {
            const std::size_t size = syntax != syntax_words.end() ? syntax->size() : 1;
            out += damage.substr(0, size);
            damage.remove_prefix(size);
        } else if (text::is_digit(damage.front())) {
            const std::string_view digits = text::take_digits(damage);
            out += is_id(out, damage) ? digits : "0";
        } else {
            const bool is_exponent = damage.size() > 1 && damage[0] == 'E' && text::is_digit(damage[1]) &&
                                     (out.ends_with('0') || out.ends_with("0."));
            const std::string_view word(
                damage.begin(), is_exponent ? damage.begin() + 1 : std::ranges::find_if(damage, is_punctuation));
            damage.remove_prefix(word.size());
            // A character that no name may have can be the damage itself.
            out += is_keyword(out, word, damage, schema)           ? word
                   : std::ranges::all_of(word, text::is_name_part) ? "x"
                                                                   : "x?";
        }
    }
    return out;
}

std::string rewritten_link(std::string_view statement,
                           const std::function<std::string(std::string_view, Field)>& replace) {
    std::string out;
    std::string buffer;
    const char* const end = statement.data() + statement.size();
    const auto append_part = [&](std::string_view part, Field field) {
        append_uri_part(out, part, replace(part, field));
    };
    for (const char* at = statement.data(); append_gap(out, at, end), at < end;) {
        const char* begin = at++;
        if (*begin == '\'') {
            at = end_of_string(begin);
            text::append_string(out, replace(text::string_value(begin, buffer), Field::unknown));
        } else if (*begin == '<') {
            at = std::find(at, end, '>');
            const std::string uri = text::without_line_breaks({begin + 1, at});
            // An anchor's name gets the same replacement where it is defined and where it follows a `#`.
            const std::size_t name = begin == statement.data() ? 0 : std::min(uri.find('#'), uri.size()) + 1;
            out += '<';
            if (name > 0) append_part(uri.substr(0, name - 1), Field::link);
            if (name > 0 && name <= uri.size()) out += '#';
            if (name <= uri.size()) append_part(uri.substr(name), Field::free_text);
        } else if (*begin == '{') {
            out += '{';
            append_gap(out, at, end);
            begin = at;
            at = std::find_if_not(at, end, text::is_name_part);
            append_part({begin, at}, Field::free_text);
        } else {
            out += *begin;
        }
    }
    return out;
}

void append_without_comments(std::string& out, std::string_view text) {
    const char* const end = text.data() + text.size();
    for (const char* at = text.data(); append_gap(out, at, end), at < end;) {
        const char* begin = at;
        at = *at == '\'' ? end_of_string(at) : at + 1;
        out.append(begin, at);
    }
}

}  // namespace ifcstep::anonymizing
