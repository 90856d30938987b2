#pragma once

#include "formats/spreadsheet/comparison.hpp"
#include "formats/table_reader.hpp"
#include "ops/table/originals.hpp"

namespace ifcstep::ops {

/// What is known of a table as a whole.
struct TableStyle : formats::TableTraits {
    formats::NumberStyle numbers;
};

/// Whether a cell, without its guard, still says what the model has.
formats::CellState compare_cell(const formats::TableCell& cell, const Original& original, const TableStyle& style);

}  // namespace ifcstep::ops
