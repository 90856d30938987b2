#include "ops/table/comparison.hpp"

#include <string>

#include "base/text/ascii.hpp"
#include "base/text/dates.hpp"
#include "formats/csv/writer.hpp"
#include "formats/spreadsheet/dates.hpp"
#include "formats/xlsx/escapes.hpp"
#include "ops/assign/converter.hpp"
#include "ops/table/sheet.hpp"

namespace ifcstep::ops {
namespace {

using formats::CellState;
using formats::CellType;

/// Whether a spreadsheet made this date cell of a text such as `4.3.2024` or `3/4/24`.
bool is_date_of_local_text(std::string_view iso, std::string_view original) {
    if (!text::is_iso_date(iso.substr(0, std::string_view("2024-01-31").size()))) return false;
    const std::string_view month = iso.substr(5, 2);
    const std::string_view day = iso.substr(8, 2);
    const std::string rest =
        text::concat('/', iso.substr(0, 4), iso.size() > 10 ? text::concat(' ', iso.substr(11)) : "");
    return formats::is_reformatted_date(text::concat(day, '/', month, rest), original) ||
           formats::is_reformatted_date(text::concat(month, '/', day, rest), original);
}

/// Not every program escapes a text such as `_x0041_` again, and then it reads as `A`.
bool has_lost_escapes(std::string_view cell, std::string_view original) {
    std::string unescaped;
    formats::append_xlsx_unescaped(unescaped, original);
    return unescaped != original && unescaped == cell;
}

CellState compare_with_text(const formats::TableCell& cell, std::string_view original, const TableStyle& style) {
    if (cell.type == CellType::text && has_lost_escapes(cell.text, original)) return CellState::reformatted;
    if (cell.type == CellType::text && style.was_written_typed) return formats::compare_typed_text(cell.text, original);
    if (cell.type == CellType::date && is_date_of_local_text(cell.text, original)) return CellState::reformatted;
    const CellState state = formats::compare_text(cell.text, original, style.is_code_page_guessed);
    // What a spreadsheet reformats is no longer a text cell.
    return cell.type == CellType::text && state == CellState::reformatted ? CellState::edited : state;
}

}  // namespace

CellState compare_cell(const formats::TableCell& cell, const Original& original, const TableStyle& style) {
    const std::string_view shown = original.text;
    if (cell.text == shown) return CellState::same;
    // CSV that is saved as a workbook keeps its guards.
    if (style.is_workbook && !style.was_written_typed && formats::unguarded(cell.text) == shown) return CellState::same;
    Value value = original.value.unwrapped();
    if (value.is_list() && value.as_list().size() == 1) {
        value = value.as_list()[0].unwrapped();
        // The apostrophes around a list's only member are optional.
        if (value.is_string() && value.as_string() != shown) {
            const CellState bare = compare_with_text(cell, value.as_string(), style);
            if (bare != CellState::edited) return bare;
        }
    }
    if (original.is_computed_number || is_finite_number(value)) {
        return style.was_written_typed ? formats::compare_typed_number(cell.text, shown, style.numbers)
                                       : formats::compare_number(cell.text, shown, style.numbers);
    }
    if (value.is_enumeration()) {
        const std::string_view item = value.as_enumeration();
        const bool is_same = logical_item(cell.text) == item || text::equals_ignoring_case(cell.text, item);
        return is_same ? CellState::same : CellState::edited;
    }
    return compare_with_text(cell, shown, style);
}

}  // namespace ifcstep::ops
