#include "formats/xlsx/row_writer.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/unicode.hpp"
#include "base/text/words.hpp"
#include "formats/spreadsheet/grid.hpp"
#include "formats/xlsx/escapes.hpp"

namespace ifcstep::formats {
namespace {

/// The general format shows no more of a number.
constexpr std::size_t widest_shown_number = 12;

/// A long integer would lose its last digits, and a real beyond Excel's range all of them.
bool fits_number_cell(std::string_view number) {
    if (number.find('e') != std::string_view::npos) {
        const double size = std::abs(text::as_number<double>(number).value_or(0));
        return size >= 1e-307 && size <= 1e307;
    }
    const std::size_t digits = number.size() - (number.starts_with('-') ? 1 : 0);
    return digits <= most_cell_digits || number.find('.') != std::string_view::npos;
}

}  // namespace

void ColumnSummary::add(const ColumnSummary& other) noexcept {
    width = std::max(width, other.width);
    has_text |= other.has_text;
    has_other |= other.has_other;
    if (other.cut_cells == 0) return;
    first_cut_row = cut_cells == 0 ? other.first_cut_row : std::min(first_cut_row, other.first_cut_row);
    cut_cells += other.cut_cells;
}

void XlsxRowWriter::begin_row(std::size_t row) {
    row_ = row;
    row_digits_ = std::to_string(row);
    xml_.append("<row r=\"").append(row_digits_).append("\">");
}

void XlsxRowWriter::add(std::size_t column, std::string_view content, CellType type) {
    ColumnSummary& summary = columns_[column];
    if (type == CellType::boolean) {
        begin_cell(column);
        xml_ += text::to_upper(content.front()) == 'T' ? " t=\"b\"><v>1</v></c>" : " t=\"b\"><v>0</v></c>";
        summary.add({.width = content.size(), .has_other = true});
    } else if (type == CellType::number && fits_number_cell(content)) {
        begin_cell(column);
        xml_.append("><v>").append(content).append("</v></c>");
        summary.add({.width = std::min(content.size(), widest_shown_number), .has_other = true});
    } else {
        const std::string_view kept = cut_to_cell(content);
        add_text(column, kept, XlsxStyle::text);
        summary.add({.width = kept.size() > summary.width ? text::count_characters(kept) : 0,
                     .has_text = true,
                     .cut_cells = kept.size() < content.size() ? 1U : 0U,
                     .first_cut_row = row_});
    }
}

Deflated XlsxRowWriter::take_rows() {
    deflater_.write(xml_);
    xml_.clear();
    return deflater_.flush();
}

void XlsxRowWriter::begin_cell(std::size_t column) {
    xml_.append("<c r=\"").append(letters_[column]).append(row_digits_) += '"';
}

void XlsxRowWriter::add_text(std::size_t column, std::string_view content, XlsxStyle style) {
    begin_cell(column);
    xml_.append(" s=\"") += static_cast<char>(style);
    const bool has_edge_blanks = text::trimmed(content).size() != content.size();
    xml_ += has_edge_blanks ? "\" t=\"inlineStr\"><is><t xml:space=\"preserve\">" : "\" t=\"inlineStr\"><is><t>";
    append_xlsx_escaped(xml_, content);
    xml_ += "</t></is></c>";
}

}  // namespace ifcstep::formats
