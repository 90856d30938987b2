#pragma once

// What the readers of CSV and of workbooks have in common.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/cell_place.hpp"

namespace ifcstep::formats {

inline constexpr std::size_t most_rows_above_header = 100;

enum class CellType : std::uint8_t {
    untyped,     ///< Of CSV, or empty.
    text,        ///< Meant letter for letter.
    number,      ///< With a decimal point, if any.
    date,        ///< Or a time, or both, in the form of ISO 8601.
    boolean,     ///< `TRUE` or `FALSE`.
    error,       ///< The result of a formula that failed.
    uncomputed,  ///< A formula that was saved without its result.
    covered,     ///< Hidden by a merged cell of another column.
};

inline constexpr std::string_view uncomputed_advice =
    "the cell's formula has no result; open the workbook in a spreadsheet and save it";

struct TableCell {
    std::string_view text{};
    CellType type = CellType::untyped;
    /// The bare number, where a format shows it as something else: `0.05` for `5%`, `7` for `007`, a date's serial.
    std::string_view number{};
};

/// What is known of a table as a whole, once its header is found.
struct TableTraits {
    bool is_workbook = false;
    /// It was written with typed cells, and so no spreadsheet has had to guess at their texts.
    bool was_written_typed = false;
    bool is_code_page_guessed = false;
    char usual_decimal_mark = '.';
};

/// A table's rows, one at a time. Damage throws a `ReadError`.
class TableReader {
public:
    using CellTest = std::function<bool(std::string_view)>;

    virtual ~TableReader() = default;

    /// Moves to the first row near the top that has such a cell; false if there is none.
    virtual bool seek_header(const CellTest& marks_header) = 0;
    /// `columns` says what was sought.
    [[noreturn]] virtual void fail_without_header(std::string_view columns) const = 0;
    /// Moves to the next row that is not empty; false at the end.
    virtual bool next() = 0;

    /// The number of cells in this row.
    virtual std::size_t size() const noexcept = 0;
    /// `column` counts from 0, and is below `size()`. The texts hold until the next move.
    virtual TableCell cell(std::size_t column) const = 0;
    /// The row's texts with the blanks that `cell` takes for padding, and without the guards of CSV.
    virtual std::vector<std::string> literal_texts() = 0;
    /// The same for rows with the same cells.
    virtual std::size_t digest() const = 0;
    virtual CellPlace place(std::size_t column) const noexcept = 0;

    virtual TableTraits traits() const = 0;
    /// What was guessed or passed over so far.
    virtual std::vector<Diagnostic> warnings() const = 0;
};

}  // namespace ifcstep::formats
