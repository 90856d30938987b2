#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/csv/encoding.hpp"
#include "formats/table_reader.hpp"

namespace ifcstep::formats {

/// A table's rows, as spreadsheets save them. It finds the encoding and the separator. Blanks around a cell count
/// only within quotes.
class CsvReader final : public TableReader {
public:
    /// Both must outlive it.
    CsvReader(std::string_view content, std::string_view file);

    /// It also takes the header's separator.
    bool seek_header(const CellTest& marks_header) override;
    [[noreturn]] void fail_without_header(std::string_view columns) const override;
    bool next() override;

    std::size_t size() const noexcept override { return cells_.size(); }
    TableCell cell(std::size_t column) const override { return {cells_[column]}; }
    std::vector<std::string> literal_texts() override;
    std::size_t digest() const override;
    CellPlace place(std::size_t column) const noexcept override { return {file_, row_, column + 1}; }

    TableTraits traits() const override;
    std::vector<Diagnostic> warnings() const override;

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
