#include "formats/csv/writer.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "base/compiler.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::formats {
namespace {

// East Asian spreadsheets take the full-width forms too.
constexpr std::array<std::string_view, 8> formula_starts = {"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};

bool needs_guard(std::string_view text) {
    if (!text.empty() && text::is_name_part(text.front())) return false;
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    if (text.starts_with('\t') || text.starts_with('\r')) return true;
    text = text::trimmed(text);
    if (text.empty()) return false;
    return text == "$" || std::ranges::any_of(formula_starts, [&](auto start) { return text.starts_with(start); });
}

}  // namespace

CsvWriter::CsvWriter(std::string& out, const CsvDialect& dialect) : out_(out), dialect_(dialect) {
    if (std::string_view(",;\t").find(dialect.separator) == std::string_view::npos) {
        throw Error(ErrorKind::refused, "a table's separator is a comma, a semicolon or a tab");
    }
    // Every separator is quoted, so that a spreadsheet which splits at another finds no formula within a text.
    for (const char c : {'"', ';', '\t', '\r', '\n', dialect.separator})
        is_special_[static_cast<unsigned char>(c)] = true;
    if (!dialect.decimal_comma) is_special_[','] = true;
    if (dialect.byte_order_mark) out += text::utf8_bom;
}

void CsvWriter::add_text(std::string_view text) {
    needs_guard(text) ? add_cell(text::concat('\'', text)) : add_cell(text);
}

void CsvWriter::add_number(std::string_view number) {
    if (!dialect_.decimal_comma) return add_cell(number);
    std::string with_comma(number);
    std::ranges::replace(with_comma, '.', ',');
    add_cell(with_comma);
}

void CsvWriter::add_empty(std::size_t cells) {
    if (cells > 0) out_.append(std::exchange(is_row_empty_, false) ? cells - 1 : cells, dialect_.separator);
}

void CsvWriter::end_row() {
    out_ += '\n';
    is_row_empty_ = true;
}

IFCSTEP_FLATTEN void CsvWriter::add_cell(std::string_view cell) {
    if (!std::exchange(is_row_empty_, false)) out_ += dialect_.separator;
    if (!needs_quotes(cell)) {
        out_ += cell;
        return;
    }
    out_ += '"';
    for (const char c : cell) out_.append(c == '"' ? 2 : 1, c);
    out_ += '"';
}

bool CsvWriter::needs_quotes(std::string_view cell) const {
    bool has_special = false;
    for (const char c : cell) has_special |= is_special_[static_cast<unsigned char>(c)];
    return has_special || cell.size() != text::trimmed(cell).size();
}

std::string_view unguarded(std::string_view cell) {
    return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace ifcstep::formats
