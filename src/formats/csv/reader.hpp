#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/cell_place.hpp"
#include "formats/csv/encoding.hpp"

namespace ifcstep::formats {

/// A table's rows, as spreadsheets save them. It finds the encoding and the separator. Blanks around a cell count
/// only within quotes. Damage throws a `ReadError`.
class CsvReader {
public:
    using CellTest = std::function<bool(std::string_view)>;

    /// Both must outlive it.
    CsvReader(std::string_view content, std::string_view file);

    /// Moves to the first row near the top that has such a cell, and takes its separator; false if there is none.
    bool seek_header(const CellTest& marks_header);
    /// Moves to the next row that is not empty; false at the end.
    bool next();
    const std::vector<std::string>& cells() const noexcept { return cells_; }
    /// The same with the blanks around cells that have no quotes.
    std::vector<std::string> padded_cells();
    /// `column` counts from 0.
    CellPlace place(std::size_t column) const noexcept { return {file_, row_, column + 1}; }

    char separator() const noexcept { return separator_; }
    const std::optional<Diagnostic>& encoding_guess() const noexcept { return decoder_.guess(); }

private:
    std::string_view file_;
    CsvDecoder decoder_;
    std::string_view row_start_;
    std::string_view rest_;
    char separator_ = ',';
    std::size_t row_ = 0;
    std::vector<std::string> cells_;
};

}  // namespace ifcstep::formats
