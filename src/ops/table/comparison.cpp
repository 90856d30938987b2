#include "ops/table/comparison.hpp"

#include <string>

#include "base/text/ascii.hpp"
#include "ops/assign/converter.hpp"
#include "ops/table/sheet.hpp"

namespace ifcstep::ops {

formats::CellState compare_cell(std::string_view cell, const Value& stored, std::string_view shown,
                                const TableStyle& style) {
    using formats::CellState;
    if (cell == shown) return CellState::same;
    Value value = stored.unwrapped();
    if (value.is_list() && value.as_list().size() == 1) {
        value = value.as_list()[0].unwrapped();
        // The apostrophes around a list's only member are optional.
        if (value.is_string() && value.as_string() != shown) {
            const CellState bare = formats::compare_text(cell, value.as_string(), style.is_code_page_guessed);
            if (bare != CellState::edited) return bare;
        }
    }
    if (is_finite_number(value)) return formats::compare_number(cell, shown, style.numbers);
    if (value.is_enumeration()) {
        const std::string_view item = value.as_enumeration();
        return logical_item(cell) == item || text::equals_ignoring_case(cell, item) ? CellState::same
                                                                                    : CellState::edited;
    }
    return formats::compare_text(cell, shown, style.is_code_page_guessed);
}

}  // namespace ifcstep::ops
