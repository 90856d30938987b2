#include "formats/plain/numbers.hpp"

#include <fast_float/fast_float.h>

#include <ifcstep/error.hpp>

#include <array>
#include <charconv>
#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "base/text/words.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::string_view unicode_minus = "\u2212";
constexpr std::array<std::string_view, 6> blank_group_marks = {" ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"};

using text::take_digits;
using text::take_prefix;

std::string_view take_sign(std::string_view& text) {
    if (take_prefix(text, "-") || take_prefix(text, unicode_minus)) return "-";
    take_prefix(text, "+");
    return "";
}

bool take_group_mark(std::string_view& text, char mark) {
    if (take_prefix(text, {&mark, 1})) return true;
    for (const std::string_view blank : blank_group_marks) {
        if (take_prefix(text, blank)) return true;
    }
    return false;
}

/// The digits before the decimal mark, without what parts the thousands. Nothing if they are parted wrongly.
std::optional<std::string> take_whole_part(std::string_view& text, char group_mark) {
    std::string digits(take_digits(text));
    if (digits.empty() || digits.size() > digits_in_group || digits.front() == '0') return digits;
    while (take_group_mark(text, group_mark)) {
        const std::string_view group = take_digits(text);
        if (group.size() != digits_in_group) return std::nullopt;
        digits += group;
    }
    return digits;
}

std::optional<std::string> take_exponent(std::string_view& text) {
    if (!take_prefix(text, "e") && !take_prefix(text, "E")) return "";
    const std::string_view sign = take_sign(text);
    const std::string_view digits = take_digits(text);
    return digits.empty() ? std::nullopt : std::optional(text::concat('e', sign, digits));
}

double real_from(std::string_view plain) {
    double real = 0;
    fast_float::from_chars(plain.data(), plain.data() + plain.size(), real);
    return real;
}

std::optional<std::int64_t> exact_integer(double real) {
    constexpr double last_exact = 0x1p53;
    if (std::abs(real) > last_exact || real != std::trunc(real)) return std::nullopt;
    return static_cast<std::int64_t>(real);
}

std::optional<Number> read_with_mark(std::string_view text, char decimal_mark) {
    const std::string_view sign = take_sign(text);
    const std::optional<std::string> whole = take_whole_part(text, other_mark(decimal_mark));
    const std::string_view fraction = take_prefix(text, {&decimal_mark, 1}) ? take_digits(text) : "";
    const std::optional<std::string> exponent = take_exponent(text);
    if (!whole || !exponent || !text.empty() || (whole->empty() && fraction.empty())) return std::nullopt;

    const std::string signed_whole = text::concat(sign, '0', *whole);
    const double real = real_from(text::concat(signed_whole, '.', fraction, '0', *exponent));
    if (!std::isfinite(real)) return std::nullopt;
    if (!exponent->empty()) return Number{real, exact_integer(real)};
    const bool is_whole = fraction.find_first_not_of('0') == std::string_view::npos;
    return Number{real, is_whole ? text::as_number<std::int64_t>(signed_whole) : std::nullopt};
}

}  // namespace

NumberReadings::NumberReadings(std::string_view text)
    : with_decimal_point(read_with_mark(text::trimmed(text), '.')),
      with_decimal_comma(read_with_mark(text::trimmed(text), ',')) {}

bool NumberReadings::is_ambiguous() const noexcept {
    return with_decimal_point && with_decimal_comma && with_decimal_point->real != with_decimal_comma->real;
}

void NumberStyle::learn_from(std::string_view number) {
    if (number.find_first_of(".,") == std::string_view::npos) return;
    const NumberReadings readings(number);
    if (readings.with_decimal_point.has_value() == readings.with_decimal_comma.has_value()) return;
    const char mark = readings.with_decimal_point ? '.' : ',';
    if (number.find(mark) != std::string_view::npos) uses_of(mark).decimal = true;
    if (number.find(other_mark(mark)) != std::string_view::npos) uses_of(other_mark(mark)).thousands = true;
}

bool NumberStyle::is_decimal_mark(char mark) const noexcept {
    if (uses_of(mark).thousands || uses_of(other_mark(mark)).decimal) return false;
    return uses_of(mark).decimal || uses_of(other_mark(mark)).thousands || mark == usual_;
}

std::optional<Number> NumberStyle::read(std::string_view text) const {
    const NumberReadings readings(text);
    if (!readings.is_ambiguous()) return readings.with(readings.with_decimal_point ? '.' : ',');

    const char mark = last_mark(text);
    const Number decimal = *readings.with(mark);
    const Number grouped = *readings.with(other_mark(mark));
    if (is_decimal_mark(mark)) return decimal;
    if (uses_of(mark).thousands && !uses_of(mark).decimal) return grouped;
    throw Error(ErrorKind::refused, text::concat('\'', text, "' is ambiguous; write ", text::real_text(grouped.real),
                                                 ", or ", text::trimmed(text), "0 if the digits are decimals"));
}

std::optional<Id> id_from(std::string_view text) {
    take_prefix(text, "#");
    return text::as_number<Id>(text);
}

char last_mark(std::string_view number) noexcept {
    const std::size_t position = number.find_last_of(".,");
    return position == std::string_view::npos ? '.' : number[position];
}

double rounded(double real, int digits) {
    return real_from(text::number_text(real, std::chars_format::scientific, digits - 1));
}

std::string_view shortened_real(std::string_view token) noexcept {
    // So many digits survive the way to a double and back.
    constexpr std::size_t exact_digits = 15;
    const std::size_t first = token.starts_with('-') ? 1 : 0;
    std::size_t point = first;
    while (point < token.size() && text::is_digit(token[point])) ++point;
    if (point == first || point == token.size() || token[point] != '.') return {};
    std::size_t end = point;
    for (std::size_t at = point + 1; at < token.size(); ++at) {
        if (!text::is_digit(token[at])) return {};
        if (token[at] != '0') end = at + 1;
    }
    const std::string_view digits = token.substr(first, end - first);
    const bool is_padded = point > first + 1 && digits.front() == '0';
    if (is_padded || digits.size() > exact_digits || digits.starts_with("0.000000")) return {};
    return token.substr(0, end);
}

}  // namespace ifcstep::formats
