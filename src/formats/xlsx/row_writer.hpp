#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/deflate/deflater.hpp"
#include "formats/table_reader.hpp"

namespace ifcstep::formats {

/// The positions of the formats in a written workbook's list.
enum class XlsxStyle : char { general = '0', text = '1', header = '2' };

/// What some cells of a column were like.
struct ColumnSummary {
    /// Of the longest cell, in characters.
    std::size_t width = 0;
    bool has_text = false;
    bool has_other = false;
    /// The texts that were too long for a cell, and the row of the first.
    std::size_t cut_cells = 0;
    std::size_t first_cut_row = 0;

    void add(const ColumnSummary& other) noexcept;
};

/// Makes rows of a worksheet, and compresses them. Texts stand in their cells, so threads share nothing.
class XlsxRowWriter {
public:
    /// The letters of all columns must outlive it.
    explicit XlsxRowWriter(std::span<const std::string> letters) : letters_(letters), columns_(letters.size()) {}

    /// `row` counts from 1.
    void begin_row(std::size_t row);
    /// `column` counts from 0 and ascends. `type` is text, number or boolean. A number that a spreadsheet would
    /// spoil becomes text.
    void add(std::size_t column, std::string_view content, CellType type);
    void add_title(std::size_t column, std::string_view title) { add_text(column, title, XlsxStyle::header); }
    void end_row() { xml_ += "</row>"; }

    /// The rows since the last call, as a part of a longer stream.
    Deflated take_rows();
    /// Without the titles.
    const ColumnSummary& summary(std::size_t column) const { return columns_[column]; }

private:
    void begin_cell(std::size_t column);
    void add_text(std::size_t column, std::string_view content, XlsxStyle style);

    std::span<const std::string> letters_;
    std::vector<ColumnSummary> columns_;
    std::size_t row_ = 0;
    std::string row_digits_;
    std::string xml_;
    Deflater deflater_{1};
};

}  // namespace ifcstep::formats
