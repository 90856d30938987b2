#pragma once

// A spreadsheet changes much that nobody touched. This tells an edit from that.

#include <string_view>

#include "formats/plain/numbers.hpp"

namespace ifcstep::formats {

enum class CellState {
    same,
    edited,
    rounded,          ///< A number that lost the digits which a spreadsheet does not keep or show.
    regrouped,        ///< A number whose decimal mark was taken for one of thousands: `2.375` came back as `2375`.
    reformatted,      ///< A text that was taken for a number, a date or a truth value: `007` came back as `7`.
    misencoded,       ///< A text whose letters were lost to Windows-1252.
    other_code_page,  ///< A text that was saved in another code page, and read as Windows-1252.
    cut,              ///< A text that is longer than a cell can be.
};

/// `original` is a number as `text::real_text` prints it, or an integer.
CellState compare_number(std::string_view cell, std::string_view original, const NumberStyle& numbers);

/// `is_code_page_guessed` says that the table was read as Windows-1252 for want of a mark.
CellState compare_text(std::string_view cell, std::string_view original, bool is_code_page_guessed);

// The same for a table that was written with typed cells. There `2375` for `2.375` is an edit, as is `7` for `007`.

CellState compare_typed_number(std::string_view cell, std::string_view original, const NumberStyle& numbers);
CellState compare_typed_text(std::string_view cell, std::string_view original);

/// What happened to a cell that is neither the same nor edited: "as a spreadsheet rounds it".
std::string_view explanation(CellState state);

}  // namespace ifcstep::formats
