#pragma once

// The size of a worksheet, and the names of its cells.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::formats {

inline constexpr std::size_t most_sheet_rows = 1'048'576;
inline constexpr std::size_t most_sheet_columns = 16'384;
/// In units of UTF-16.
inline constexpr std::size_t most_cell_characters = 32'767;
/// Of a number.
inline constexpr int most_cell_digits = 15;

/// Both count from 1.
struct CellAddress {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// `A` for 1, `AA` for 27.
std::string column_letters(std::size_t column);
/// `C7`
std::string cell_name(CellAddress address);
/// Nothing unless it names a cell that a worksheet has.
std::optional<CellAddress> cell_named(std::string_view name) noexcept;

/// As much of a text as a cell holds.
std::string_view cut_to_cell(std::string_view text) noexcept;

}  // namespace ifcstep::formats
