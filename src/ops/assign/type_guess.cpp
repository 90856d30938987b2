#include "ops/assign/type_guess.hpp"

#include <algorithm>
#include <set>

#include "base/text/ascii.hpp"
#include "formats/plain/truth_values.hpp"

namespace ifcstep::ops {
namespace {

enum class Look {
    truth,
    integer,
    real,
    /// `1 234`, `10.200.100`, or `1,5` where the point is the decimal mark: a number only among numbers.
    perhaps_number,
    text,
};

/// In English, or in the capitals in which a spreadsheet writes other languages: `Sand` is a material.
bool looks_like_truth(std::string_view text) {
    if (text::equals_ignoring_case(text, "true") || text::equals_ignoring_case(text, "false")) return true;
    return formats::spreadsheet_truth(text) && std::ranges::none_of(text, text::is_lower) && text != "SAND";
}

Look look_of(std::string_view text, const formats::NumberStyle& numbers) {
    if (looks_like_truth(text)) return Look::truth;
    const formats::NumberReadings readings(text);
    if (!readings.with_decimal_point && !readings.with_decimal_comma) return Look::text;
    if (text.starts_with('-')) text.remove_prefix(1);
    if (!text::is_digit(text.front()) || !text::is_digit(text.back())) return Look::text;
    if (text.size() > 1 && text[0] == '0' && text::is_digit(text[1])) return Look::text;

    const char mark = formats::last_mark(text);
    const bool has_decimals = text.find(mark) != std::string_view::npos && readings.with(mark);
    if (const std::size_t exponent = text.find_first_of("eE"); exponent != std::string_view::npos) {
        if (text::is_digit(text[exponent + 1])) return Look::text;
        return has_decimals ? Look::real : Look::perhaps_number;
    }
    const std::ptrdiff_t marks = std::ssize(text) - std::ranges::count_if(text, text::is_digit);
    if (marks == 0) return readings.with_decimal_point->integer ? Look::integer : Look::text;
    if (!has_decimals) return mark == ',' ? Look::integer : Look::perhaps_number;
    return marks > 1 || mark == '.' || numbers.is_decimal_mark(',') ? Look::real : Look::perhaps_number;
}

}  // namespace

TypeGuess guess_type(std::span<const std::string_view> texts, const formats::NumberStyle& numbers) {
    std::set<Look> looks;
    for (const std::string_view text : texts) looks.insert(look_of(text, numbers));
    if (looks == std::set{Look::truth}) return {"IfcBoolean", numbers};
    const bool has_numbers = looks.contains(Look::integer) || looks.contains(Look::real);
    if (!has_numbers || looks.contains(Look::text) || looks.contains(Look::truth)) return {"IfcLabel", numbers};

    TypeGuess guess{"IfcReal", numbers};
    for (const std::string_view text : texts) guess.numbers.learn_from(text);
    const auto is_whole = [&](std::string_view text) {
        const formats::NumberReadings readings(text);
        const auto& number =
            readings.with(guess.numbers.is_decimal_mark(',') || !readings.with_decimal_point ? ',' : '.');
        return number && number->integer;
    };
    if (!looks.contains(Look::real) && std::ranges::all_of(texts, is_whole)) guess.name = "IfcInteger";
    return guess;
}

}  // namespace ifcstep::ops
