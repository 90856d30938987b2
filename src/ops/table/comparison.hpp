#pragma once

#include <ifcstep/value.hpp>

#include <string_view>

#include "formats/spreadsheet/comparison.hpp"

namespace ifcstep::ops {

/// What is known of a table as a whole.
struct TableStyle {
    formats::NumberStyle numbers;
    bool is_code_page_guessed = false;
};

/// Whether a cell, without its guard, still says `shown`, which is the plain text of `stored` in some unit.
formats::CellState compare_cell(std::string_view cell, const Value& stored, std::string_view shown,
                                const TableStyle& style);

}  // namespace ifcstep::ops
