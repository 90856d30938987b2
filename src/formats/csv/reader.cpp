#include "formats/csv/reader.hpp"

#include <algorithm>
#include <optional>

#include "base/text/ascii.hpp"
#include "formats/csv/writer.hpp"

namespace ifcstep::formats {
namespace {

enum class RowEnd { complete, open_quote, text_after_quote };

void skip_padding(std::string_view& rest, char separator) {
    while (!rest.empty() && (rest.front() == ' ' || rest.front() == '\t') && rest.front() != separator) {
        rest.remove_prefix(1);
    }
}

void skip_line_end(std::string_view& rest) {
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest.size(), 1));
}

std::string_view take_until_cell_end(std::string_view& rest, char separator) {
    const auto end = std::ranges::find_if(rest, [=](char c) { return c == separator || text::is_line_break(c); });
    const std::string_view taken(rest.begin(), end);
    rest.remove_prefix(taken.size());
    return taken;
}

/// `rest` begins with the opening quote. False if there is no closing one.
bool take_quoted(std::string_view& rest, std::string& cell) {
    while (true) {
        const std::size_t quote = rest.find('"', 1);
        if (quote == std::string_view::npos) return false;
        cell += rest.substr(1, quote - 1);
        rest.remove_prefix(quote + 1);
        if (!rest.starts_with('"')) return true;
        cell += '"';
    }
}

/// After an error, the last of `cells` is the one that has it.
RowEnd take_row(std::string_view& rest, char separator, std::vector<std::string>& cells, bool keeps_padding = false) {
    cells.clear();
    while (true) {
        std::string& cell = cells.emplace_back();
        const char* const start = rest.data();
        skip_padding(rest, separator);
        if (rest.starts_with('"')) {
            if (!take_quoted(rest, cell)) return RowEnd::open_quote;
            if (!text::trimmed(take_until_cell_end(rest, separator)).empty()) return RowEnd::text_after_quote;
        } else {
            const std::string_view bare = text::trimmed(take_until_cell_end(rest, separator));
            cell = keeps_padding ? std::string_view(start, rest.data()) : bare;
        }
        if (!rest.starts_with(separator)) break;
        rest.remove_prefix(1);
    }
    skip_line_end(rest);
    return RowEnd::complete;
}

/// The separator that makes this row a header; of several, the one that gives the most cells.
std::optional<char> header_separator(std::string_view row, const CsvReader::CellTest& marks_header) {
    std::optional<char> best;
    std::size_t most_cells = 0;
    std::vector<std::string> cells;
    for (const char separator : {',', ';', '\t'}) {
        std::string_view rest = row;
        take_row(rest, separator, cells);
        if (cells.size() <= most_cells || std::ranges::none_of(cells, marks_header)) continue;
        best = separator;
        most_cells = cells.size();
    }
    return best;
}

}  // namespace

CsvReader::CsvReader(std::string_view content, std::string_view file) : file_(file), decoder_(content, file) {
    if (text::trimmed(decoder_.text()).empty()) fail_at_cell(ErrorKind::syntax, {file_, 1, 1}, "the table is empty");
}

bool CsvReader::seek_header(const CellTest& marks_header) {
    rest_ = decoder_.text();
    // By lines, since a title need not be well-formed CSV.
    for (row_ = 0; row_ <= most_rows_above_header && !rest_.empty(); ++row_) {
        if (const std::optional<char> separator = header_separator(rest_, marks_header)) {
            separator_ = *separator;
            return next();
        }
        take_until_cell_end(rest_, '\n');
        skip_line_end(rest_);
    }
    return false;
}

void CsvReader::fail_without_header(std::string_view columns) const {
    fail_at_cell(ErrorKind::syntax, {file_, 1, 1},
                 text::concat("no header has a column ", columns, ", parted by commas, semicolons or tabs"));
}

bool CsvReader::next() {
    while (!rest_.empty()) {
        ++row_;
        row_start_ = rest_;
        if (const RowEnd end = take_row(rest_, separator_, cells_); end != RowEnd::complete) {
            fail_at_cell(ErrorKind::syntax, place(cells_.size() - 1),
                         end == RowEnd::open_quote
                             ? "this quote is never closed"
                             : "text follows the closing quote; a quote within quotes is doubled");
        }
        for (std::size_t column = 0; column < cells_.size(); ++column) decoder_.decode(cells_[column], place(column));
        if (!std::ranges::all_of(cells_, [](const std::string& cell) { return cell.empty(); })) return true;
    }
    return false;
}

std::vector<std::string> CsvReader::literal_texts() {
    std::vector<std::string> padded;
    std::string_view rest = row_start_;
    take_row(rest, separator_, padded, true);
    for (std::size_t column = 0; column < padded.size(); ++column) {
        decoder_.decode(padded[column], place(column));
        padded[column] = std::string(unguarded(padded[column]));
    }
    return padded;
}

std::size_t CsvReader::digest() const {
    std::size_t digest = 0;
    for (const std::string& each : cells_) digest = digest * 31 + std::hash<std::string>()(each);
    return digest;
}

TableTraits CsvReader::traits() const {
    return {.is_code_page_guessed = decoder_.guess().has_value(), .usual_decimal_mark = separator_ == ';' ? ',' : '.'};
}

std::vector<Diagnostic> CsvReader::warnings() const {
    return decoder_.guess() ? std::vector{*decoder_.guess()} : std::vector<Diagnostic>();
}

}  // namespace ifcstep::formats
