#pragma once

// A query as it is written, before any model says what its names mean.

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/regex/regex.hpp"

namespace ifcstep::query {

inline constexpr std::size_t query_size_limit = std::size_t{16} << 20;
/// Of the terms that may each take a pass over the model: all but ids and GlobalIds.
inline constexpr std::size_t query_term_limit = 10'000;
inline constexpr std::size_t query_regex_limit = 100;
inline constexpr std::size_t query_warning_limit = 20;

/// The right side of a comparison.
struct Operand {
    enum class Kind { null, boolean, text, regex };

    Kind kind = Kind::text;
    /// In the query.
    std::string_view source{};
    /// Without quotes and escapes.
    std::string text{};
    /// Set for text that is a number, and for a boolean, which is 1 or 0.
    std::optional<double> real{};
    std::optional<std::int64_t> integer{};
    std::optional<formats::Regex> regex{};
};

enum class Operator { equals, contains, less, less_or_equal, greater, greater_or_equal };

/// The left side of a comparison. All but `path` stand for the names of related objects.
enum class Subject { path, type, material, classification, location, parent, group };

struct Comparison {
    Subject subject = Subject::path;
    /// As `Resolver` takes it.
    std::string path{};
    /// The set and the property, if the path is just two names.
    std::vector<std::string> names{};
    Operator op = Operator::equals;
    bool is_negated = false;
    Operand operand{};
};

/// A comparison, or else a word that names instances to add or remove.
struct Term {
    /// In the query: the word, or the first name of the comparison.
    std::string_view source;
    bool removes = false;
    std::unique_ptr<const Comparison> comparison{};
};

using Chain = std::vector<Term>;

struct QuerySyntax {
    std::string text;
    std::vector<Chain> chains;
    std::vector<Diagnostic> warnings;
};

/// Throws a `QueryError`.
std::shared_ptr<const QuerySyntax> parse_query(std::string_view text);

}  // namespace ifcstep::query
