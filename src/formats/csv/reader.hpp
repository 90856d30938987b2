#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/cell_place.hpp"
#include "formats/csv/encoding.hpp"

namespace ifcstep::ifc {

/// Whether a header's cell is `key`, whatever its case, blanks and underscores.
bool is_column_named(std::string_view cell, std::string_view key);

/// A table's rows, as spreadsheets save them. It finds the encoding, the separator and the header, which is the
/// first row with a cell `GlobalId`, or else `id`. Blanks around a cell count only within quotes.
/// Damage throws a `ReadError`.
class CsvReader {
public:
    /// Both must outlive it. The header is the first current row.
    CsvReader(std::string_view content, std::string_view file);

    /// Moves to the next row that is not empty; false at the end.
    bool next();
    const std::vector<std::string>& cells() const noexcept { return cells_; }
    /// `column` counts from 0.
    CellPlace place(std::size_t column) const noexcept { return {file_, row_, column + 1}; }

    char separator() const noexcept { return separator_; }
    const std::optional<Diagnostic>& encoding_guess() const noexcept { return decoder_.guess(); }

private:
    bool find_header(std::string_view key);

    std::string_view file_;
    CsvDecoder decoder_;
    std::string_view rest_;
    char separator_ = ',';
    std::size_t row_ = 0;
    std::vector<std::string> cells_;
};

}  // namespace ifcstep::ifc
