#include "express/parse/tokens.hpp"

#include <ifcstep/diagnostic.hpp>

#include <algorithm>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"
#include "schema/facts.hpp"
#include "schema/names.hpp"

namespace ifcstep::express {
namespace {

using detail::SchemaFault;

constexpr unsigned max_nesting = 100;
constexpr std::size_t encoded_character_digits = 8;

// Longer ones come first.
constexpr std::string_view long_symbols[] = {":<>:", ":=:", ":=", "<=", ">=", "<>", "<*", "**", "||"};
constexpr std::string_view short_symbols = ".,;:*+-=\\/<>[]{}|()?";

/// The words that shape the text. Others that the standard reserves may be names, as they are in some schemas.
constexpr std::string_view reserved_words =
    "ALIAS AND ANDOR BEGIN BY CASE CONSTANT DERIVE DIV ELSE END END_ALIAS END_CASE END_CONSTANT END_ENTITY "
    "END_FUNCTION END_IF END_LOCAL END_PROCEDURE END_REPEAT END_RULE END_SCHEMA END_SUBTYPE_CONSTRAINT END_TYPE ENTITY "
    "FOR FUNCTION IF IN INVERSE LIKE LOCAL MOD NOT OF OR OTHERWISE PROCEDURE REPEAT RETURN RULE SCHEMA SUBTYPE "
    "SUPERTYPE THEN TO TYPE UNIQUE UNTIL WHERE WHILE XOR";

bool is_reserved(std::string_view word) {
    static const auto reserved = [] {
        detail::NameMap<bool> words;
        for (std::string_view rest = reserved_words; !rest.empty();) words.emplace(text::take_until(rest, ' '), true);
        return words;
    }();
    return reserved.contains(word);
}

template <class Test>
std::size_t end_of_run(std::string_view text, std::size_t from, const Test& belongs) {
    while (from < text.size() && belongs(text[from])) ++from;
    return from;
}

std::size_t remark_length(std::string_view text) {
    std::size_t open = 0;
    for (std::size_t i = 0; i + 1 < text.size(); ++i) {
        if (text[i] == '(' && text[i + 1] == '*') {
            ++open;
            ++i;
        } else if (text[i] == '*' && text[i + 1] == ')') {
            if (--open == 0) return i + 2;
            ++i;
        }
    }
    throw SchemaFault(text, "this remark never ends");
}

void skip_blanks_and_remarks(std::string_view& text) {
    while (true) {
        text.remove_prefix(end_of_run(text, 0, text::is_blank));
        if (text.starts_with("(*")) {
            text.remove_prefix(remark_length(text));
        } else if (text.starts_with("--")) {
            text.remove_prefix(end_of_run(text, 0, [](char c) { return !text::is_line_break(c); }));
        } else {
            return;
        }
    }
}

Token number_token(std::string_view text) {
    std::size_t end = end_of_run(text, 0, text::is_digit);
    if (!text.substr(end).starts_with('.')) return {TokenKind::integer, text.substr(0, end)};
    end = end_of_run(text, end + 1, text::is_digit);
    if (end + 1 < text.size() && text::to_upper(text[end]) == 'E') {
        const std::size_t digits = end + 1 + (text[end + 1] == '+' || text[end + 1] == '-');
        if (const std::size_t last = end_of_run(text, digits, text::is_digit); last > digits) end = last;
    }
    return {TokenKind::real, text.substr(0, end)};
}

Token string_token(std::string_view text) {
    std::size_t end = 0;
    do {
        end = text.find('\'', end + 1);
        if (end++ == std::string_view::npos) throw SchemaFault(text, "this string never ends");
    } while (text.substr(end).starts_with('\''));
    return {TokenKind::string, text.substr(0, end)};
}

Token encoded_string_token(std::string_view text) {
    const std::size_t end = end_of_run(text, 1, [](char c) { return text::hex_value(c) >= 0; });
    if (!text.substr(end).starts_with('"') || (end - 1) % encoded_character_digits != 0)
        throw SchemaFault(text, "a string in double quotes must hold groups of eight hex digits");
    return {TokenKind::string, text.substr(0, end + 1)};
}

Token first_token(std::string_view text) {
    if (text.empty()) return {TokenKind::end, text};
    const char first = text.front();
    if (text::is_name_start(first)) return {TokenKind::word, text.substr(0, end_of_run(text, 0, text::is_name_part))};
    if (text::is_digit(first)) return number_token(text);
    if (first == '\'') return string_token(text);
    if (first == '"') return encoded_string_token(text);
    if (first == '%')
        return {TokenKind::binary, text.substr(0, end_of_run(text, 1, [](char c) { return c == '0' || c == '1'; }))};
    for (const std::string_view symbol : long_symbols)
        if (symbol.front() == first && text.starts_with(symbol))
            return {TokenKind::symbol, text.substr(0, symbol.size())};
    if (short_symbols.find(first) != std::string_view::npos) return {TokenKind::symbol, text.substr(0, 1)};
    throw SchemaFault(text, text::concat("the character '", printable(text.substr(0, 1)), "' has no place in EXPRESS"));
}

Token take_token(std::string_view& text) {
    skip_blanks_and_remarks(text);
    const Token token = first_token(text);
    text.remove_prefix(token.text.size());
    return token;
}

}  // namespace

Tokens::Nesting::Nesting(Tokens& tokens) : tokens_(tokens) {
    if (tokens.depth_ == max_nesting)
        throw SchemaFault(tokens.next_.text, text::concat("this is nested more than ", max_nesting, " deep"),
                          ErrorKind::limit);
    ++tokens.depth_;
}

Tokens::Tokens(std::string_view text) : rest_(text), taken_end_(text.data()) {
    if (rest_.starts_with(text::utf8_bom)) rest_.remove_prefix(text::utf8_bom.size());
    next_ = take_token(rest_);
}

Token Tokens::peek_second() const {
    std::string_view rest = rest_;
    return take_token(rest);
}

Token Tokens::take() {
    taken_end_ = next_.text.data() + next_.text.size();
    return std::exchange(next_, take_token(rest_));
}

bool Tokens::at(std::string_view spelling) const noexcept { return text::equals_ignoring_case(next_.text, spelling); }

bool Tokens::at_any(std::initializer_list<std::string_view> spellings) const noexcept {
    return std::any_of(spellings.begin(), spellings.end(), [&](std::string_view spelling) { return at(spelling); });
}

bool Tokens::accept(std::string_view spelling) {
    if (!at(spelling)) return false;
    take();
    return true;
}

void Tokens::expect(std::string_view spelling) {
    if (accept(spelling)) return;
    fail(text::is_letter(spelling.front()) ? std::string(spelling) : text::concat('\'', spelling, '\''));
}

bool Tokens::at_name() const noexcept { return next_.kind == TokenKind::word && !is_reserved(next_.text); }

std::string_view Tokens::name(std::string_view what) {
    if (!at_name()) fail(what);
    return take().text;
}

std::string_view Tokens::since(std::string_view first) const noexcept { return {first.data(), taken_end_}; }

void Tokens::fail(std::string_view expected) const {
    const std::string found = next_.kind == TokenKind::end      ? "the end of the text"
                              : next_.kind == TokenKind::string ? "a string"
                                                                : text::concat('\'', next_.text.substr(0, 60), '\'');
    throw SchemaFault(next_.text, text::concat("expected ", expected, ", but found ", found));
}

std::string string_value(std::string_view token) {
    const std::string_view inside = token.substr(1, token.size() - 2);
    std::string value;
    if (token.front() == '\'') {
        for (std::size_t i = 0; i < inside.size(); i += inside[i] == '\'' ? 2 : 1) value += inside[i];
        return value;
    }
    for (std::size_t i = 0; i < inside.size(); i += encoded_character_digits) {
        char32_t code = 0;
        for (const char digit : inside.substr(i, encoded_character_digits)) code = code * 16 + text::hex_value(digit);
        text::append_utf8(value, code);
    }
    return value;
}

std::string one_line(std::string_view text) {
    std::string line;
    const char* last_end = text.data();
    for (Token token = take_token(text); token.kind != TokenKind::end; token = take_token(text)) {
        if (token.text.data() != last_end) line += ' ';
        line += token.text;
        last_end = text.data();
    }
    return line;
}

}  // namespace ifcstep::express
