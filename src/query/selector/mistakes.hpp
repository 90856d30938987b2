#pragma once

// What someone who wrote a faulty query probably meant. Every view is a piece of the query, and `rest` runs from the
// place where the grammar stopped to the end.

#include <ifcstep/diagnostic.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "query/selector/syntax.hpp"

namespace ifcstep::query {

struct Mistake {
    /// The caret goes under its start.
    std::string_view place;
    std::string message;
};

Diagnostic query_diagnostic(Severity severity, std::string_view query, const Mistake& mistake);
/// Throws a `QueryError`.
[[noreturn]] void fail_in_query(ErrorKind kind, std::string_view query, const Mistake& mistake);

Mistake mistake_at_term(std::string_view rest, bool is_first);
Mistake mistake_after_path(std::string_view path, std::string_view rest);
Mistake mistake_at_value(std::string_view sign, std::string_view rest);
Mistake mistake_after_value(std::string_view value, std::string_view rest);

// Of what the grammar accepts.

/// `before` is the term before it in its chain, or null.
std::optional<Mistake> mistake_in_member(std::string_view word, const Term* before);
std::optional<Mistake> mistake_in_comparison(const Comparison& comparison);
/// For a value without quotes that is sound, but hardly what was meant.
std::optional<Mistake> doubt_about_word(std::string_view value);

}  // namespace ifcstep::query
