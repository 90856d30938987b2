#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/output.hpp"
#include "formats/xlsx/row_writer.hpp"

namespace ifcstep::formats {

/// A workbook with one table, whose header is bold, frozen and has filters. The same cells give the same bytes.
/// The columns' widths stand before the rows, so those are held, compressed, until the end.
class XlsxWriter {
public:
    /// The titles must outlive it. Throws an `Error` of kind `limit` for a table that a worksheet cannot hold.
    XlsxWriter(std::span<const std::string> titles, std::size_t rows, unsigned threads);

    /// Each thread has its own. The header is row 1.
    XlsxRowWriter& row_writer(unsigned worker);
    /// Takes what those have made, in order.
    void append(Deflated rows) { rows_.append(std::move(rows)); }

    /// Of texts that were cut.
    std::vector<Diagnostic> warnings() const;
    void finish(const io::Sink& sink) &&;

private:
    ColumnSummary summary(std::size_t column) const;
    Deflated finish_worksheet();

    std::span<const std::string> titles_;
    CellAddress last_cell_;
    std::vector<std::string> letters_;
    std::vector<std::unique_ptr<XlsxRowWriter>> row_writers_;
    Deflated rows_;
};

}  // namespace ifcstep::formats
