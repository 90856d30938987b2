#include "formats/spreadsheet/comparison.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "formats/plain/truth_values.hpp"
#include "formats/spreadsheet/code_pages.hpp"
#include "formats/spreadsheet/dates.hpp"
#include "formats/spreadsheet/error_cells.hpp"
#include "formats/spreadsheet/grid.hpp"

namespace ifcstep::formats {
namespace {

/// How many digits stand before a spreadsheet's exponent, as in `8.36E-07`; 0 for a number without one.
int digits_before_exponent(std::string_view cell) {
    const std::size_t exponent = std::min(cell.find("E+"), cell.find("E-"));
    if (exponent == std::string_view::npos) return 0;
    return static_cast<int>(std::ranges::count_if(cell.substr(0, exponent), text::is_digit));
}

/// A tie may go either way, since a spreadsheet rounds the decimal digits and not the binary number.
bool is_rounded_to(double cell, double original, int digits) {
    constexpr double nudge = 1e-15;
    return cell == rounded(original * (1 + nudge), digits) || cell == rounded(original * (1 - nudge), digits);
}

bool has_lost_last_digits(double now, double before) {
    return rounded(before, most_cell_digits) != before && std::abs(now - before) <= std::abs(before) * 1e-14;
}

/// A spreadsheet keeps 15 digits. Its general format shows what fits 11 characters, or 6 digits and an exponent;
/// a number that came with an exponent gets the scientific format, which shows 3.
bool is_rounding(std::string_view cell, double now, double before) {
    if (before == 0) return false;
    if (has_lost_last_digits(now, before)) return true;
    const int magnitude = static_cast<int>(std::floor(std::log10(std::abs(before))));
    const int shown = digits_before_exponent(cell);
    if (shown == 0)
        return magnitude >= -4 && magnitude <= 10 &&
               is_rounded_to(now, before, std::max(10 + std::min(magnitude, 0), magnitude + 1));
    if (magnitude >= -4 && magnitude <= 10) return false;
    return is_rounded_to(now, before, 6) ||
           (shown >= 3 && shown <= most_cell_digits && is_rounded_to(now, before, shown));
}

/// With every kind of line end as a line feed, and no-break spaces as spaces.
std::string with_plain_blanks(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const bool is_no_break_space = text.starts_with("\u00A0");
        if (text.front() != '\0') plain += is_no_break_space ? ' ' : text.front() == '\r' ? '\n' : text.front();
        text.remove_prefix(is_no_break_space || text.starts_with("\r\n") ? 2 : 1);
    }
    return plain;
}

/// With every kind of line end as a line feed, and without the control characters that XML cannot hold.
std::string with_plain_controls(std::string_view text) {
    std::string plain;
    for (; !text.empty(); text.remove_prefix(text.starts_with("\r\n") || text.starts_with("\n\r") ? 2 : 1)) {
        const char c = text.front() == '\r' ? '\n' : text.front();
        if (static_cast<unsigned char>(c) >= ' ' || c == '\n' || c == '\t') plain += c;
    }
    return plain;
}

/// Takes a sign of percent or of a currency off either end, and gives it.
std::string_view take_symbol(std::string_view& text) {
    for (const std::string_view symbol : {"%", "$", "\u20AC", "\u00A3", "\u00A5"}) {
        if (!text.starts_with(symbol) && !text.ends_with(symbol)) continue;
        text.starts_with(symbol) ? text.remove_prefix(symbol.size()) : text.remove_suffix(symbol.size());
        text = text::trimmed(text);
        return symbol;
    }
    return "";
}

/// As accountants write it: `(5)` or `5-`.
std::string with_leading_minus(std::string_view text) {
    if (text.size() > 2 && text.starts_with('(') && text.ends_with(')'))
        return '-' + std::string(text.substr(1, text.size() - 2));
    return text.size() > 1 && text.ends_with('-') ? '-' + std::string(text.substr(0, text.size() - 1))
                                                  : std::string(text);
}

/// No zeros at the ends, no plus and no marks of thousands.
bool has_general_format(std::string_view cell) {
    if (cell.starts_with('-')) cell.remove_prefix(1);
    const std::string_view whole = cell.substr(0, cell.find_first_of(".,"));
    const std::string_view fraction = cell.substr(std::min(whole.size() + 1, cell.size()));
    if (whole.empty() || (whole.size() > 1 && whole.starts_with('0'))) return false;
    if (whole.size() != cell.size() && (fraction.empty() || fraction.ends_with('0'))) return false;
    return std::ranges::all_of(whole, text::is_digit) && std::ranges::all_of(fraction, text::is_digit);
}

/// Only in the direction that a spreadsheet goes: `7` to `007` is an edit.
bool is_reformatted_number(std::string_view cell, std::string_view original) {
    const std::string_view symbol = take_symbol(cell);
    if (symbol != take_symbol(original)) return false;
    const std::optional<Number> now = NumberReadings(cell).with(last_mark(cell));
    const bool has_two_decimals = cell.size() > 3 && cell[cell.size() - 3] == last_mark(cell);
    const bool is_fixed = !symbol.empty() && has_two_decimals;
    if (!now || (!is_fixed && !has_general_format(cell) && digits_before_exponent(cell) == 0)) return false;

    const NumberReadings readings(with_leading_minus(original));
    const bool had_exponent = original.find_first_of("eE") != std::string_view::npos;
    return std::ranges::any_of(std::array{'.', ','}, [&](char mark) {
        const std::optional<Number>& before = readings.with(mark);
        if (!before) return false;
        // Long runs of digits are codes, of which a spreadsheet keeps the first 15 and fills in zeros.
        if (has_general_format(cell) && now->integer && before->integer && now->integer != before->integer) {
            return cell.size() > most_cell_digits &&
                   cell.find_first_not_of('0', most_cell_digits) == std::string_view::npos &&
                   is_rounding(cell, now->real, before->real);
        }
        if (is_fixed) return std::abs(now->real - before->real) <= 0.005;
        if (had_exponent && digits_before_exponent(cell) == 3 && is_rounded_to(now->real, before->real, 3)) return true;
        return now->real == before->real || is_rounding(cell, now->real, before->real);
    });
}

bool has_lost_decimal_mark(std::string_view cell, std::string_view original) {
    const std::size_t point = original.find('.');
    if (point == std::string_view::npos || original.size() - point <= digits_in_group) return false;
    const std::optional<Number> before =
        NumberReadings(text::concat(original.substr(0, point), original.substr(point + 1))).with_decimal_point;
    const NumberReadings readings(cell);
    return before && std::ranges::any_of(std::array{'.', ','}, [&](char mark) {
               const std::optional<Number>& now = readings.with(mark);
               return now && (now->real == before->real || is_rounding(cell, now->real, before->real));
           });
}

bool is_reformatted_truth(std::string_view cell, std::string_view original) {
    const std::optional<bool> truth = spreadsheet_truth(cell);
    return truth && std::ranges::none_of(cell, text::is_lower) && truth == spreadsheet_truth(original);
}

}  // namespace

CellState compare_number(std::string_view cell, std::string_view original, const NumberStyle& numbers) {
    const std::optional<Number> before = NumberReadings(original).with_decimal_point;
    if (!before) return CellState::edited;
    const NumberReadings readings(cell);
    const char mark = last_mark(cell);
    const bool is_settled = readings.is_ambiguous() && numbers.is_decimal_mark(mark);
    for (const char decimal_mark : {mark, other_mark(mark)}) {
        const std::optional<Number>& now = readings.with(decimal_mark);
        if (!now || (is_settled && decimal_mark != mark)) continue;
        if (now->integer && before->integer && cell.find_first_of("eE") == std::string_view::npos) {
            if (now->integer == before->integer) return CellState::same;
            if (is_reformatted_number(cell, original)) return CellState::rounded;
        } else if (now->real == before->real) {
            return CellState::same;
        } else if (is_rounding(cell, now->real, before->real)) {
            return CellState::rounded;
        }
    }
    if (is_reformatted_date(cell, original)) return CellState::reformatted;
    return has_lost_decimal_mark(cell, original) ? CellState::regrouped : CellState::edited;
}

CellState compare_text(std::string_view cell, std::string_view original, bool is_code_page_guessed) {
    const std::string now = with_plain_blanks(cell);
    const std::string with_ends = with_plain_blanks(original);
    const std::string_view before = text::trimmed(with_ends);
    // Blanks at the ends survive only in quotes, so a cell that has none says nothing about them.
    if (now == with_ends || now == before || (cell == text::trimmed(cell) && text::trimmed(now) == before))
        return CellState::same;
    if (is_reformatted_number(now, before) || is_reformatted_date(now, before) || is_reformatted_truth(now, before) ||
        (is_error_cell(now) && is_error_cell(before))) {
        return CellState::reformatted;
    }
    if (before.starts_with(now) && text::count_characters(now) == most_cell_characters) return CellState::cut;
    if (cell == text::trimmed(cell)) original = text::trimmed(original);
    if (is_damaged_by_windows_1252(now, with_plain_blanks(original)) || is_damaged_by_windows_1252(cell, original))
        return CellState::misencoded;
    const bool is_foreign = is_code_page_guessed && is_in_other_code_page(cell, original);
    return is_foreign ? CellState::other_code_page : CellState::edited;
}

CellState compare_typed_number(std::string_view cell, std::string_view original, const NumberStyle& numbers) {
    const CellState state = compare_number(cell, original, numbers);
    if (state != CellState::rounded) return state == CellState::same ? state : CellState::edited;
    const std::optional<Number> now = NumberReadings(cell).with(last_mark(cell));
    const bool is_lost = now && has_lost_last_digits(now->real, NumberReadings(original).with_decimal_point->real);
    return is_lost ? state : CellState::edited;
}

CellState compare_typed_text(std::string_view cell, std::string_view original) {
    const std::string now = with_plain_controls(cell);
    if (now == with_plain_controls(original)) return CellState::same;
    const std::string_view kept = cut_to_cell(original);
    return kept.size() < original.size() && now == with_plain_controls(kept) ? CellState::cut : CellState::edited;
}

std::string_view explanation(CellState state) {
    switch (state) {
        case CellState::rounded: return "as a spreadsheet rounds it";
        case CellState::reformatted: return "as a spreadsheet reformats it";
        case CellState::regrouped: return "as a spreadsheet with another decimal mark reads it";
        case CellState::cut: return "as a spreadsheet cuts it";
        default: return "in a wrong encoding";
    }
}

}  // namespace ifcstep::formats
