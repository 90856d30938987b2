#pragma once

// What a facet's parameter allows: a simple value, or a restriction.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/regex/regex.hpp"
#include "formats/xml/reader.hpp"

namespace ifcstep::ids {

/// One value of a model. Its type decides how an IDS's text is read for the comparison.
using Scalar = std::variant<std::string_view, bool, std::int64_t, double>;

/// A text of an IDS, and what else it can be read as.
struct Literal {
    explicit Literal(std::string written, formats::XmlPlace where = {});

    std::string text;
    formats::XmlPlace place;
    std::optional<bool> boolean;
    std::optional<std::int64_t> integer;
    std::optional<double> real;
};

struct Pattern {
    std::string text;
    formats::Regex regex;

    /// Authors bring `^` and `$` from other dialects.
    bool seems_anchored() const noexcept { return text.starts_with('^') || text.ends_with('$'); }
};

/// A number, or else a date or a time.
struct Bound {
    Literal limit;
    bool is_upper = false;
    bool is_inclusive = false;
};

/// All its parts must hold. Of the choices and of the patterns, one is enough.
struct Constraint {
    static constexpr std::size_t any_length = std::numeric_limits<std::size_t>::max();

    formats::XmlPlace place;
    std::vector<Literal> choices;
    std::vector<Pattern> patterns;
    std::vector<Bound> bounds;
    std::size_t min_length = 0;
    std::size_t max_length = any_length;

    /// Call it once, when `choices` is complete.
    void index_choices();

    bool limits_length() const noexcept { return min_length > 0 || max_length != any_length; }
    bool needs_text() const noexcept { return !patterns.empty() || limits_length(); }

    bool allows(const Scalar& value) const;
    bool allows_text(std::string_view text) const;

private:
    bool allows_integer(std::int64_t integer) const;
    bool allows_real(double real) const;

    /// Positions in `choices`: a list of codes may have thousands.
    std::vector<std::size_t> by_text_;
};

}  // namespace ifcstep::ids
