#pragma once

// A spreadsheet respells much that nobody touched. This tells an edit from that.

#include <ifcstep/value.hpp>

#include <string_view>

#include "formats/plain/numbers.hpp"

namespace ifcstep::ifc {

enum class CellState {
    same,
    edited,
    rounded,      ///< A number that lost the digits which a spreadsheet does not keep or show.
    reformatted,  ///< A text that was taken for a number, a date or a truth value: `007` came back as `7`.
    misencoded,   ///< A text whose letters were lost to a code page.
};

/// `text` is the cell without its guard.
CellState compare_cell(std::string_view text, const Value& stored, const NumberStyle& numbers);

/// Why a cell in this state is left alone.
std::string_view explanation(CellState state);

/// `#REF!` and its kin.
bool is_spreadsheet_error(std::string_view cell);

}  // namespace ifcstep::ifc
