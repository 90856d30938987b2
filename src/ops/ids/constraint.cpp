#include "ops/ids/constraint.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/dates.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"

namespace ifcstep::ids {
namespace {

std::string_view without_plus(std::string_view number) {
    return number.starts_with('+') && !number.starts_with("+-") ? number.substr(1) : number;
}

std::optional<double> read_xsd_double(std::string_view word) {
    if (word == "INF" || word == "+INF") return std::numeric_limits<double>::infinity();
    if (word == "-INF") return -std::numeric_limits<double>::infinity();
    if (word.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return std::nullopt;
    return text::as_number<double>(without_plus(word));
}

bool is_within_tolerance(double real, double wanted) {
    constexpr double tolerance = 1e-6;
    // A decimal that lies just on the boundary is equal, however it was rounded to binary.
    constexpr double allowance = 1 + 1e-9;
    if (std::isinf(wanted)) return real == wanted;
    return std::abs(real - wanted) <= (std::abs(wanted) * tolerance + tolerance) * allowance;
}

template <class Ordered>
bool is_inside(const Ordered& value, const Ordered& limit, const Bound& bound) {
    if (value == limit) return bound.is_inclusive;
    return bound.is_upper ? value < limit : value > limit;
}

/// A date or a time without its zone. Two of one form sort as their texts do.
std::string_view without_zone(std::string_view moment) {
    constexpr std::size_t offset_size = 6;
    if (moment.ends_with('Z')) return moment.substr(0, moment.size() - 1);
    const std::size_t sign = moment.size() - offset_size;
    const bool has_offset = (moment[sign] == '+' || moment[sign] == '-') && moment[moment.size() - 3] == ':';
    return has_offset ? moment.substr(0, sign) : moment;
}

bool is_moment_inside(std::string_view moment, const Bound& bound) {
    for (const auto has_form : {text::is_iso_date, text::is_iso_date_time, text::is_iso_time}) {
        if (has_form(bound.limit.text))
            return has_form(moment) && is_inside(without_zone(moment), without_zone(bound.limit.text), bound);
    }
    return false;
}

}  // namespace

Literal::Literal(std::string written, formats::XmlPlace where) : text(std::move(written)), place(where) {
    const std::string_view word = text::trimmed(text);
    if (word == "true" || word == "1") boolean = true;
    if (word == "false" || word == "0") boolean = false;
    integer = text::as_number<std::int64_t>(without_plus(word));
    real = read_xsd_double(word);
}

void Constraint::index_choices() {
    by_text_.resize(choices.size());
    std::iota(by_text_.begin(), by_text_.end(), std::size_t{0});
    std::sort(by_text_.begin(), by_text_.end(),
              [&](std::size_t left, std::size_t right) { return choices[left].text < choices[right].text; });
}

bool Constraint::allows(const Scalar& value) const {
    if (const auto* text = std::get_if<std::string_view>(&value)) return allows_text(*text);
    if (needs_text()) return false;
    if (const auto* integer = std::get_if<std::int64_t>(&value)) return allows_integer(*integer);
    if (const auto* real = std::get_if<double>(&value)) return allows_real(*real);
    const auto is_equal = [&](const Literal& choice) { return choice.boolean == std::get<bool>(value); };
    return bounds.empty() && (choices.empty() || std::ranges::any_of(choices, is_equal));
}

bool Constraint::allows_text(std::string_view text) const {
    const auto text_of = [&](std::size_t position) { return std::string_view(choices[position].text); };
    if (!choices.empty() && !std::ranges::binary_search(by_text_, text, {}, text_of)) return false;
    if (limits_length()) {
        const std::size_t length = text::count_characters(text);
        if (length < min_length || length > max_length) return false;
    }
    if (!std::ranges::all_of(bounds, [&](const Bound& bound) { return is_moment_inside(text, bound); })) return false;
    const auto matches = [&](const Pattern& pattern) { return pattern.regex.matches_whole(text); };
    return patterns.empty() || std::ranges::any_of(patterns, matches);
}

bool Constraint::allows_integer(std::int64_t integer) const {
    const auto is_equal = [&](const Literal& choice) { return choice.integer == integer; };
    if (!choices.empty() && std::ranges::none_of(choices, is_equal)) return false;
    return std::ranges::all_of(bounds, [&](const Bound& bound) {
        if (bound.limit.integer) return is_inside(integer, *bound.limit.integer, bound);
        return bound.limit.real && is_inside(static_cast<double>(integer), *bound.limit.real, bound);
    });
}

bool Constraint::allows_real(double real) const {
    const auto is_equal = [&](const Literal& choice) { return choice.real && is_within_tolerance(real, *choice.real); };
    if (!choices.empty() && std::ranges::none_of(choices, is_equal)) return false;
    return std::ranges::all_of(
        bounds, [&](const Bound& bound) { return bound.limit.real && is_inside(real, *bound.limit.real, bound); });
}

}  // namespace ifcstep::ids
