#include "query/selector/mistakes.hpp"

#include <ifcstep/select.hpp>

#include <algorithm>
#include <initializer_list>

#include "base/text/concat.hpp"
#include "base/text/lines.hpp"
#include "base/text/shorten.hpp"
#include "base/text/words.hpp"
#include "query/path_syntax.hpp"
#include "query/selector/builder.hpp"

namespace ifcstep::query {
namespace {

using text::concat;
using text::shortened;

constexpr std::string_view no_parentheses =
    "a query has no parentheses; repeat what two chains share, and join them with +";

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

std::string_view leading_word(std::string_view rest) {
    return {rest.begin(), std::ranges::find_if_not(rest, is_word_byte)};
}

/// Single quotes, and those that word processors put in.
bool starts_with_wrong_quote(std::string_view text) {
    return starts_with_any(text, {"'", "\u2018", "\u201C", "\u201D", "\u201E"});
}

/// What other languages join conditions with, and tokens that never end.
std::optional<Mistake> foreign_or_unclosed(std::string_view rest) {
    const std::string word = text::to_lower(shortened(leading_word(rest)));
    if (word == "and" || rest.starts_with('&')) return Mistake{rest, "write a comma for 'and'"};
    if (word == "or" || rest.starts_with('|'))
        return Mistake{rest, "write + for 'or'; between entities, a comma does too"};
    if (word == "not") return Mistake{rest, "write ! before an entity, or != in a comparison"};
    if (starts_with_any(rest, {"(", ")"})) return Mistake{rest, std::string(no_parentheses)};
    if (rest.starts_with("/*")) return Mistake{rest, "this comment is never closed; any text is /.*/"};
    return std::nullopt;
}

std::optional<Mistake> unclosed_token(std::string_view rest) {
    if (rest.starts_with('"')) return Mistake{rest, "this quote is never closed"};
    if (rest.starts_with("//"))
        return Mistake{rest, "this regular expression is empty; text with a slash first needs quotes"};
    if (rest.starts_with('/') && !rest.starts_with("/*"))
        return Mistake{rest, "this regular expression is never closed; text with a slash first needs quotes"};
    return std::nullopt;
}

/// `/Pset_.*Common/` for `Pset_` and `*Common.IsExternal`.
Mistake wildcard_mistake(std::string_view before, std::string_view rest) {
    return {rest, concat("* is no wildcard; write a regular expression, as in /", shortened(before), ".*",
                         shortened(leading_word(rest.substr(1))), '/')};
}

/// In quotes, the text from the start of `first` up to one of `ends` in `rest`.
std::string quoted_up_to(std::string_view first, std::string_view rest, std::string_view ends) {
    const std::string_view more = rest.substr(0, rest.find_first_of(ends));
    return in_quotes(shortened(text::trimmed({first.data(), more.data() + more.size()})));
}

}  // namespace

Diagnostic query_diagnostic(Severity severity, std::string_view query, const Mistake& mistake) {
    Diagnostic diagnostic{
        .severity = severity, .rule = "query", .message = printable(mistake.message), .file = "query"};
    const auto offset = static_cast<std::size_t>(mistake.place.data() - query.data());
    text::LineCounter lines;
    lines.advance(query.substr(0, offset));
    lines.place(diagnostic, query, offset);
    return diagnostic;
}

void fail_in_query(ErrorKind kind, std::string_view query, const Mistake& mistake) {
    throw QueryError(kind, query_diagnostic(Severity::error, query, mistake));
}

Mistake mistake_at_term(std::string_view rest, bool is_first) {
    if (rest.empty()) return {rest, is_first ? "the query is empty" : "nothing follows the last comma"};
    if (const auto mistake = unclosed_token(rest)) return *mistake;
    if (const auto mistake = foreign_or_unclosed(rest)) return *mistake;
    if (rest.starts_with('!')) {
        return {rest, "! goes before one entity, id or GlobalId; a comparison is negated by != or !*="};
    }
    if (rest.starts_with('.')) return {rest, "no dot goes before an entity or a name"};
    if (rest.starts_with('*'))
        return {rest, "* is no wildcard; write an entity such as IfcProduct, or a /regular expression/"};
    return {rest, "an entity, a GlobalId or a comparison must stand here"};
}

Mistake mistake_after_path(std::string_view path, std::string_view rest) {
    const bool has_gap = !rest.empty() && text::is_blank(rest.front());
    while (!rest.empty() && text::is_blank(rest.front())) rest.remove_prefix(1);
    for (const std::string_view place : {path, rest}) {
        if (const auto mistake = foreign_or_unclosed(place)) return *mistake;
    }
    if (rest.empty() || starts_with_any(rest, {",", "+"}))
        return {rest, concat("a comparison must follow; to ask for any value, write ", shortened(path), "!=NULL")};
    if (rest.starts_with('*')) return wildcard_mistake(path.substr(path.rfind('.') + 1), rest);
    if (rest.starts_with('.')) {
        const std::string_view next = rest.substr(1);
        if (const auto mistake = unclosed_token(next)) return *mistake;
        return next.starts_with('*') ? wildcard_mistake("", next) : Mistake{next, "a name must follow the dot"};
    }
    if (starts_with_wrong_quote(path)) return {path, "only straight double quotes enclose a name"};
    if (!path.starts_with('"') && text::starts_ignoring_case(path, "Ifc") && path.find('.') == std::string_view::npos)
        return {rest, "a comma is missing here"};
    if (has_gap && is_word_byte(rest.front()) && rest.find_first_of("=<>") < rest.find(',') && !path.ends_with('"')) {
        return {rest, concat("a name with blanks needs quotes: ",
                             quoted_up_to(path.substr(path.rfind('.') + 1), rest, ".=<>*!"))};
    }
    return {rest, "one of = != *= !*= < <= > >= must stand here"};
}

Mistake mistake_at_value(std::string_view sign, std::string_view rest) {
    const std::string_view both(sign.data(), sign.size() + (rest.empty() ? 0 : 1));
    if (both == "==" || both == "!==") return {sign, concat("write ", sign, " for ", both)};
    if (both == "<>" || both == "=!") return {sign, concat("write != for ", both)};
    if (both == "=<" || both == "=>") return {sign, concat("write ", both[1], "= for ", both)};
    if (const auto mistake = unclosed_token(rest)) return *mistake;
    if (rest.starts_with("/*")) return *foreign_or_unclosed(rest);
    if (rest.starts_with('*')) return {rest, "* is no wildcard; *= means 'contains', and !=NULL asks for any value"};
    return {rest, "a value must stand here; write NULL for none, or \"\" for an empty text"};
}

Mistake mistake_after_value(std::string_view value, std::string_view rest) {
    if (const auto mistake = foreign_or_unclosed(rest)) return *mistake;
    const bool touches = value.data() + value.size() == rest.data();
    if (value.starts_with('/') && touches) {
        return {rest,
                "nothing may follow a regular expression; write (?i) at its start to ignore case, and \\/ for a slash"};
    }
    if (value.starts_with('"') && touches) return {rest, "the text ends before this; write \\\" for a quote in it"};
    if (starts_with_wrong_quote(value)) return {value, "only straight double quotes enclose a text"};
    if (rest.starts_with('*') && touches)
        return wildcard_mistake(value.substr(0, value.size() - value.ends_with('.')), rest);
    const bool begins_term = rest.find_first_of("=<>") < rest.find(',') || text::starts_ignoring_case(rest, "Ifc");
    if (value.starts_with('"') || value.starts_with('/') || (begins_term && !touches && is_word_byte(rest.front())))
        return {rest, "a comma is missing here"};
    if (text::as_number<double>(value) && text::is_letter(rest.front()) && leading_word(rest).size() <= 3) {
        return {rest, concat("a number has no unit but the project's, and a text needs quotes: ",
                             quoted_up_to(value, rest, ","))};
    }
    return {rest, concat("a text with blanks or any of , = < > * ! needs quotes: ", quoted_up_to(value, rest, ","))};
}

std::optional<Mistake> mistake_in_member(std::string_view word, const Term* before) {
    if (starts_with_any(word, {"(", ")"}) || word.ends_with(')')) return Mistake{word, std::string(no_parentheses)};
    // A GlobalId may be all digits.
    if (word.size() == 22 || !std::ranges::all_of(word, text::is_digit)) return std::nullopt;
    if (before != nullptr && before->comparison && before->comparison->operand.integer) {
        return Mistake{word, concat("a decimal has a point, as in ", shortened(before->comparison->operand.text), '.',
                                    shortened(word), "; an id is written #", shortened(word))};
    }
    return Mistake{word, concat("in a query, an id is written #", shortened(word))};
}

std::optional<Mistake> mistake_in_comparison(const Comparison& comparison) {
    const Operand& operand = comparison.operand;
    if (comparison.op == Operator::equals || operand.kind == Operand::Kind::text) return std::nullopt;
    if (operand.kind != Operand::Kind::regex)
        return Mistake{operand.source, concat(operand.source, " goes only with = and !=; in quotes it is text")};
    if (comparison.op == Operator::contains) return std::nullopt;
    return Mistake{operand.source, "a regular expression is neither greater nor less; it goes with = != *= !*="};
}

std::optional<Mistake> doubt_about_word(std::string_view value) {
    if (starts_with_any(value, {"\"", "/"})) return std::nullopt;
    if (starts_with_wrong_quote(value))
        return Mistake{value, "these quotes are part of the text; only straight double quotes enclose one"};
    if (const std::size_t plus = value.find("+Ifc"); plus != std::string_view::npos)
        return Mistake{value.substr(plus), "this + is part of the text; to begin a chain, put a blank before it"};
    const std::string word = text::to_lower(value);
    if (value != "NULL" && word == "null")
        return Mistake{value, concat(value, " is text; did you mean NULL? If not, put it in quotes")};
    return std::nullopt;
}

}  // namespace ifcstep::query
