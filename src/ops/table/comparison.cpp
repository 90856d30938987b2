#include "ops/table/comparison.hpp"

#include <ifcstep/plain_text.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "formats/csv/encoding.hpp"
#include "ops/assign/converter.hpp"
#include "ops/table/cells.hpp"

namespace ifcstep::ifc {
namespace {

/// A spreadsheet keeps 15 digits. Its general format saves what fits 11 characters, or 6 digits and an exponent.
bool is_spreadsheet_rounding(double cell, double stored) {
    constexpr double kept_precision = 1e-14;
    if (std::abs(cell - stored) <= std::abs(stored) * kept_precision) return true;
    if (stored == 0) return false;
    const int magnitude = static_cast<int>(std::floor(std::log10(std::abs(stored))));
    const bool has_exponent = magnitude < -4 || magnitude > 10;
    return cell == rounded(stored, has_exponent ? 6 : 10 + std::min(magnitude, 0));
}

CellState compare_number(std::string_view text, const Value& stored, const NumberStyle& numbers) {
    const NumberReadings readings(text);
    const char mark = last_mark(text);
    const bool is_settled = readings.is_ambiguous() && numbers.is_decimal_mark(mark);
    for (const char decimal_mark : {mark, other_mark(mark)}) {
        const std::optional<Number>& number = readings.with(decimal_mark);
        if (!number || (is_settled && decimal_mark != mark)) continue;
        if (stored.is_integer() && number->integer && text.find_first_of("eE") == std::string_view::npos) {
            if (number->integer == stored.if_integer()) return CellState::same;
        } else if (number->real == stored.as_real()) {
            return CellState::same;
        } else if (is_spreadsheet_rounding(number->real, stored.as_real())) {
            return CellState::rounded;
        }
    }
    return CellState::edited;
}

/// With every kind of line end as a line feed and no-break spaces as spaces.
std::string with_plain_blanks(std::string_view text) {
    std::string plain;
    for (text = text::trimmed(text); !text.empty();) {
        const bool is_no_break_space = text.starts_with("\u00A0");
        plain += is_no_break_space ? ' ' : text.front() == '\r' ? '\n' : text.front();
        text.remove_prefix(is_no_break_space || text.starts_with("\r\n") ? 2 : 1);
    }
    return plain;
}

/// What saving in Windows-1252 leaves of a text. Windows puts a `?` for each half of a surrogate pair.
std::string with_question_marks(std::string_view text, std::size_t marks_beyond_bmp) {
    std::string lossy;
    while (!text.empty()) {
        const char32_t code = text::take_utf8(text).value_or(text::replacement_character);
        if (is_in_windows_1252(code)) {
            text::append_utf8(lossy, code);
        } else {
            lossy.append(code > 0xFFFF ? marks_beyond_bmp : 1, '?');
        }
    }
    return lossy;
}

/// The runs of digits in a date, without leading zeros.
std::vector<std::string> date_parts(std::string_view date) {
    std::vector<std::string> parts(1);
    for (const char c : date) {
        if (c == '-' || c == '.' || c == '/') {
            parts.emplace_back();
        } else if (c != '0' || !parts.back().empty()) {
            parts.back() += c;
        }
    }
    return parts;
}

bool is_respelled_date(std::string_view text, std::string_view stored) {
    if (!starts_with_iso_date(stored) || starts_with_iso_date(text)) return false;
    const std::vector<std::string> iso = date_parts(stored);
    const std::vector<std::string> cell = date_parts(text);
    if (iso.size() != 3 || cell.size() != 3) return false;
    return cell == iso || (cell[2] == iso[0] && std::is_permutation(cell.begin(), cell.end(), iso.begin()));
}

/// Only in the direction that a spreadsheet goes: `7` to `007` is an edit.
bool is_respelled_number(std::string_view text, std::string_view stored) {
    const std::optional<Number> before = NumberReadings(stored).with(last_mark(stored));
    const std::optional<Number> after = NumberReadings(text).with(last_mark(text));
    if (!before || !after) return false;
    std::string with_point(text);
    std::ranges::replace(with_point, ',', '.');
    if (with_point == shortest_text(before->real)) return true;
    if (text.find("E+") != std::string_view::npos) return is_spreadsheet_rounding(after->real, before->real);
    return false;
}

bool is_respelled_truth(std::string_view text, std::string_view stored) {
    return (text == "TRUE" || text == "FALSE") && text::equals_ignoring_case(text, stored);
}

CellState compare_text(std::string_view text, std::string_view stored) {
    // Blanks at the ends survive only in quotes, so a cell that has none says nothing about them.
    if (text == text::trimmed(text) && with_plain_blanks(text) == with_plain_blanks(stored)) return CellState::same;
    stored = text::trimmed(stored);
    if (text == stored) return CellState::edited;
    if (is_respelled_number(text, stored) || is_respelled_date(text, stored) || is_respelled_truth(text, stored)) {
        return CellState::reformatted;
    }
    const bool is_misencoded = text == utf8_from_windows_1252(stored) || text == with_question_marks(stored, 1) ||
                               text == with_question_marks(stored, 2);
    return is_misencoded ? CellState::misencoded : CellState::edited;
}

}  // namespace

CellState compare_cell(std::string_view text, const Value& stored, const NumberStyle& numbers) {
    const Value value = stored.unwrapped();
    if (value.is_list() && value.as_list().size() == 1) return compare_cell(text, value.as_list()[0], numbers);
    if (is_finite_number(value)) return compare_number(text, value, numbers);
    if (value.is_enumeration()) {
        const std::string_view item = value.as_enumeration();
        return logical_item(text) == item || text::equals_ignoring_case(text, item) ? CellState::same
                                                                                    : CellState::edited;
    }
    return compare_text(text, to_plain_text(value));
}

std::string_view explanation(CellState state) {
    switch (state) {
        case CellState::rounded: return "as a spreadsheet rounds it";
        case CellState::reformatted: return "as a spreadsheet respells it";
        default: return "in a wrong encoding";
    }
}

bool is_spreadsheet_error(std::string_view cell) {
    constexpr std::array<std::string_view, 9> errors = {"#N/A",  "#NAME?", "#REF!",   "#VALUE!", "#DIV/0!",
                                                        "#NUM!", "#NULL!", "#SPILL!", "#ERROR!"};
    return std::ranges::find(errors, cell) != errors.end();
}

}  // namespace ifcstep::ifc
