#include "formats/xlsx/reader.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/shorten.hpp"

namespace ifcstep::formats {
namespace {

std::optional<std::size_t> find_header_row(const Worksheet& sheet, const TableReader::CellTest& marks_header) {
    const auto is_mark = [&](const Worksheet::Cell& cell) { return marks_header(cell.content().text); };
    for (std::size_t position = 0; position < std::min(sheet.rows().size(), most_rows_above_header + 1); ++position) {
        if (std::ranges::any_of(sheet.cells_of(sheet.rows()[position]), is_mark)) return position;
    }
    return std::nullopt;
}

std::string list_of_sheets(const Workbook& book) {
    std::string list;
    for (const Workbook::SheetEntry& each : book.sheets())
        list += text::concat(list.empty() ? "'" : ", '", each.name, each.is_hidden ? "' (hidden)" : "'");
    return list.empty() ? "no sheet" : text::shortened(list, 500);
}

}  // namespace

XlsxReader::XlsxReader(std::string_view content, std::string_view file, std::string_view sheet, Progress progress)
    : progress_(std::move(progress)), package_(content, file), book_(package_, progress_), cells_(most_sheet_columns) {
    if (sheet.empty()) return;
    const auto found = std::ranges::find_if(
        book_.sheets(), [&](const Workbook::SheetEntry& each) { return text::equals_ignoring_case(each.name, sheet); });
    if (found == book_.sheets().end()) {
        package_.fail(text::concat("there is no sheet '", sheet, "'; the workbook has ", list_of_sheets(book_)),
                      ErrorKind::not_found);
    }
    entry_ = &*found;
}

bool XlsxReader::seek_header(const CellTest& marks_header) {
    if (entry_ == nullptr) choose_sheet(marks_header);
    if (entry_ == nullptr) return false;
    if (!sheet_) sheet_.emplace(package_, book_, *entry_, SIZE_MAX, progress_);
    const std::optional<std::size_t> header = find_header_row(*sheet_, marks_header);
    if (!header) return false;

    header_ = *header;
    header_size_ = 0;
    move_to(header_);
    header_size_ = size_;
    // Those of a title and of the header are only for looks.
    const auto first_row = [](const Worksheet::Merge& merge) { return merge.first.row; };
    const std::vector<Worksheet::Merge>& merges = sheet_->merges();
    next_merge_ =
        static_cast<std::size_t>(std::ranges::upper_bound(merges, row().number, {}, first_row) - merges.begin());
    merges_.clear();
    return true;
}

void XlsxReader::choose_sheet(const CellTest& marks_header) {
    const Progress goes_on = [&](std::uint64_t, std::uint64_t) { return !progress_ || progress_(0, 0); };
    for (const Workbook::SheetEntry& each : book_.sheets()) {
        if (each.is_hidden) continue;
        if (!find_header_row(Worksheet(package_, book_, each, most_rows_above_header + 1, goes_on), marks_header))
            continue;
        if (entry_ == nullptr) {
            entry_ = &each;
            continue;
        }
        warnings_.push_back({.severity = Severity::warning,
                             .rule = "table-sheet",
                             .message = printable(text::concat(
                                 "the sheet '", each.name, "' has a table too, but only '", entry_->name, "' is read")),
                             .file = std::string(package_.file())});
    }
}

void XlsxReader::fail_without_header(std::string_view columns) const {
    package_.fail(entry_ != nullptr ? text::concat("no header in the sheet '", entry_->name, "' has a column ", columns)
                                    : text::concat("no visible sheet has a header with a column ", columns,
                                                   "; the workbook has ", list_of_sheets(book_)));
}

bool XlsxReader::next() {
    if (position_ + 1 == sheet_->rows().size()) return false;
    move_to(position_ + 1);
    enter_merges();
    return true;
}

void XlsxReader::move_to(std::size_t position) {
    for (const Worksheet::Cell& each : sheet_->cells_of(row())) cells_[each.column] = nullptr;
    position_ = position;
    const std::span<const Worksheet::Cell> cells = sheet_->cells_of(row());
    for (const Worksheet::Cell& each : cells) cells_[each.column] = &each;
    size_ = std::max(header_size_, std::size_t{cells.back().column} + 1);
}

void XlsxReader::enter_merges() {
    const std::vector<Worksheet::Merge>& all = sheet_->merges();
    for (; next_merge_ < all.size() && all[next_merge_].first.row <= row().number; ++next_merge_) {
        const Worksheet::Merge& merge = all[next_merge_];
        auto first = merges_.lower_bound(merge.first.column);
        if (first != merges_.begin() && std::prev(first)->second.last.column >= merge.first.column) --first;
        merges_.erase(first, merges_.upper_bound(merge.last.column));
        merges_.emplace(merge.first.column, merge);
    }
}

TableCell XlsxReader::cell(std::size_t column) const {
    if (const auto after = merges_.upper_bound(column + 1); after != merges_.begin()) {
        const Worksheet::Merge& merge = std::prev(after)->second;
        if (merge.last.column > column && merge.last.row >= row().number)
            return merge.first.column == column + 1 ? sheet_->cell_at(merge.first) : TableCell{"", CellType::covered};
    }
    return cells_[column] != nullptr ? cells_[column]->content() : TableCell();
}

std::vector<std::string> XlsxReader::literal_texts() {
    std::vector<std::string> texts(size_);
    for (std::size_t column = 0; column < size_; ++column) texts[column] = cell(column).text;
    return texts;
}

std::size_t XlsxReader::digest() const {
    std::size_t digest = 0;
    for (const Worksheet::Cell& each : sheet_->cells_of(row()))
        digest = digest * 31 + (std::hash<std::string_view>()(each.content().text) ^ each.column);
    return digest;
}

CellPlace XlsxReader::place(std::size_t column) const noexcept {
    return {.file = package_.file(), .row = row().number, .column = column + 1, .sheet = entry_->name};
}

/// A table that came in as CSV has the general format throughout.
TableTraits XlsxReader::traits() const {
    return {.is_workbook = true, .was_written_typed = sheet_->rows()[header_].has_text_format};
}

}  // namespace ifcstep::formats
