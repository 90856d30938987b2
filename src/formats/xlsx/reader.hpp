#pragma once

#include <ifcstep/progress.hpp>

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table_reader.hpp"
#include "formats/xlsx/worksheet.hpp"

namespace ifcstep::formats {

/// The table in a workbook: that of the named sheet, or else of the first visible one that has the header. A row has
/// a cell for each column of the header, since a workbook does not store empty ones. A merged cell counts in all its
/// rows.
class XlsxReader final : public TableReader {
public:
    /// The texts must outlive it. `sheet` may be empty. `progress` is told of the sheet's bytes.
    XlsxReader(std::string_view content, std::string_view file, std::string_view sheet, Progress progress);

    bool seek_header(const CellTest& marks_header) override;
    [[noreturn]] void fail_without_header(std::string_view columns) const override;
    bool next() override;

    std::size_t size() const noexcept override { return size_; }
    TableCell cell(std::size_t column) const override;
    std::vector<std::string> literal_texts() override;
    std::size_t digest() const override;
    CellPlace place(std::size_t column) const noexcept override;

    TableTraits traits() const override;
    std::vector<Diagnostic> warnings() const override { return warnings_; }

private:
    const Worksheet::Row& row() const { return sheet_->rows()[position_]; }
    void choose_sheet(const CellTest& marks_header);
    void move_to(std::size_t position);
    void enter_merges();

    Progress progress_;
    Package package_;
    Workbook book_;
    const Workbook::SheetEntry* entry_ = nullptr;
    std::optional<Worksheet> sheet_;
    std::vector<Diagnostic> warnings_;

    /// Among the sheet's rows.
    std::size_t header_ = 0;
    std::size_t position_ = 0;
    std::size_t header_size_ = 0;
    std::size_t size_ = 0;
    /// The row's cells by their column.
    std::vector<const Worksheet::Cell*> cells_;
    std::size_t next_merge_ = 0;
    /// By their first column, the latest that have begun. They share no column.
    std::map<std::size_t, Worksheet::Merge> merges_;
};

}  // namespace ifcstep::formats
