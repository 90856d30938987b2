#include "formats/xlsx/writer.hpp"

#include <algorithm>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "base/text/unicode.hpp"
#include "formats/xml/writer.hpp"
#include "formats/zip/writer.hpp"

// Excel demands the elements of each part in the order of the schema, which is the order here.

namespace ifcstep::formats {
namespace {

constexpr std::string_view written_sheet_name = "Objects";
constexpr std::string_view spreadsheet_namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view relationship_types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

constexpr std::string_view content_types_part =
    R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
    R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
    R"(<Default Extension="xml" ContentType="application/xml"/>)"
    R"(<Override PartName="/xl/workbook.xml")"
    R"( ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>)"
    R"(<Override PartName="/xl/worksheets/sheet1.xml")"
    R"( ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>)"
    R"(<Override PartName="/xl/styles.xml")"
    R"( ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"/>)"
    R"(</Types>)";

/// `cellXfs` has the members of `XlsxStyle`. Format 49 is text. The first two fills are prescribed.
constexpr std::string_view styles_part =
    R"(<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">)"
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/><family val="2"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/><family val="2"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)"
    R"(</styleSheet>)";

constexpr std::string_view view_with_frozen_header =
    R"(<sheetViews><sheetView tabSelected="1" workbookViewId="0">)"
    R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
    R"(<selection pane="bottomLeft" activeCell="A2" sqref="A2"/>)"
    R"(</sheetView></sheetViews>)";

/// Pairs of a type and a target, which get the ids `rId1` and so on.
std::string relationships_part(std::initializer_list<std::pair<std::string_view, std::string_view>> relationships) {
    std::string out;
    XmlWriter xml(out);
    xml.begin("Relationships").attribute("xmlns", "http://schemas.openxmlformats.org/package/2006/relationships");
    int number = 0;
    for (const auto& [type, target] : relationships) {
        xml.begin("Relationship").attribute("Id", text::concat("rId", ++number));
        xml.attribute("Type", text::concat(relationship_types, '/', type)).attribute("Target", target).end();
    }
    xml.end();
    return out;
}

std::string workbook_part(CellAddress last_cell) {
    std::string out;
    XmlWriter xml(out);
    xml.begin("workbook").attribute("xmlns", spreadsheet_namespace).attribute("xmlns:r", relationship_types);
    xml.begin("bookViews").begin("workbookView").end().end();
    xml.begin("sheets").begin("sheet").attribute("name", written_sheet_name).attribute("sheetId", "1");
    xml.attribute("r:id", "rId1").end().end();
    // Spreadsheets look for a filter's range under this name too.
    xml.begin("definedNames").begin("definedName").attribute("name", "_xlnm._FilterDatabase");
    xml.attribute("localSheetId", "0").attribute("hidden", "1");
    xml.text(text::concat(written_sheet_name, "!$A$1:$", column_letters(last_cell.column), '$', last_cell.row));
    xml.end().end().end();
    return out;
}

std::size_t column_width(std::string_view title, const ColumnSummary& cells) {
    constexpr std::size_t filter_button = 3;
    constexpr std::size_t widest = 60;
    const std::size_t characters = std::max(text::count_characters(title) + filter_button, cells.width);
    // The unit is a digit's width, and capitals are wider.
    return std::min(characters + characters / 6 + 2, widest);
}

void require_room_in_sheet(std::size_t count, std::size_t most, std::string_view what) {
    if (count <= most) return;
    throw Error(ErrorKind::limit, text::concat("the table has ", count, ' ', what, ", and a worksheet holds ", most,
                                               "; choose fewer, or write CSV"));
}

}  // namespace

XlsxWriter::XlsxWriter(std::span<const std::string> titles, std::size_t rows, unsigned threads)
    : titles_(titles), last_cell_{rows + 1, titles.size()}, row_writers_(std::max(threads, 1U)) {
    require_room_in_sheet(rows, most_sheet_rows - 1, "rows below its header");
    require_room_in_sheet(titles.size(), most_sheet_columns, "columns");
    letters_.reserve(titles.size());
    for (std::size_t column = 1; column <= titles.size(); ++column) letters_.push_back(column_letters(column));

    XlsxRowWriter& header = row_writer(0);
    header.begin_row(1);
    for (std::size_t column = 0; column < titles.size(); ++column) {
        if (cut_to_cell(titles[column]) != titles[column]) {
            throw Error(ErrorKind::limit, text::concat("the title ", printable(text::shortened(titles[column])),
                                                       " is too long for a cell; write CSV"));
        }
        header.add_title(column, titles[column]);
    }
    header.end_row();
    rows_ = header.take_rows();
}

XlsxRowWriter& XlsxWriter::row_writer(unsigned worker) {
    if (!row_writers_[worker]) row_writers_[worker] = std::make_unique<XlsxRowWriter>(letters_);
    return *row_writers_[worker];
}

std::vector<Diagnostic> XlsxWriter::warnings() const {
    std::vector<Diagnostic> warnings;
    for (std::size_t column = 0; column < titles_.size(); ++column) {
        const ColumnSummary cells = summary(column);
        if (cells.cut_cells == 0) continue;
        const std::string others = cells.cut_cells > 1 ? text::concat(", with ", cells.cut_cells - 1, " below it") : "";
        Diagnostic warning = cell_diagnostic(Severity::warning, "table-limit",
                                             {"", cells.first_cut_row, column + 1, titles_[column], written_sheet_name},
                                             text::concat("the text is cut to the ", most_cell_characters,
                                                          " characters that a cell holds", others, "; CSV has all"));
        warning.line = warning.column = 0;
        warnings.push_back(std::move(warning));
    }
    return warnings;
}

void XlsxWriter::finish(const io::Sink& sink) && {
    ZipWriter zip(sink, ZipDates::fixed);
    const auto add_part = [&](const std::string& name, std::string_view root) {
        std::string part;
        XmlWriter(part).declaration();
        zip.add(name, deflated(part.append(root)));
    };
    add_part("[Content_Types].xml", content_types_part);
    add_part("_rels/.rels", relationships_part({{"officeDocument", "xl/workbook.xml"}}));
    add_part("xl/workbook.xml", workbook_part(last_cell_));
    add_part("xl/_rels/workbook.xml.rels",
             relationships_part({{"worksheet", "worksheets/sheet1.xml"}, {"styles", "styles.xml"}}));
    add_part("xl/styles.xml", styles_part);
    zip.add("xl/worksheets/sheet1.xml", finish_worksheet());
    zip.finish();
}

ColumnSummary XlsxWriter::summary(std::size_t column) const {
    ColumnSummary all;
    for (const std::unique_ptr<XlsxRowWriter>& writer : row_writers_) {
        if (writer) all.add(writer->summary(column));
    }
    return all;
}

Deflated XlsxWriter::finish_worksheet() {
    const std::string range = "A1:" + cell_name(last_cell_);
    std::string out;
    XmlWriter xml(out);
    xml.declaration().begin("worksheet").attribute("xmlns", spreadsheet_namespace);
    xml.begin("dimension").attribute("ref", range).end();
    out += view_with_frozen_header;
    xml.begin("cols");
    for (std::size_t column = 0; column < titles_.size(); ++column) {
        const ColumnSummary cells = summary(column);
        const std::string number = std::to_string(column + 1);
        xml.begin("col").attribute("min", number).attribute("max", number);
        xml.attribute("width", std::to_string(column_width(titles_[column], cells))).attribute("customWidth", "1");
        // What is typed into an empty cell then stays as it is typed.
        if (cells.has_text || !cells.has_other)
            xml.attribute("style", text::concat(static_cast<char>(XlsxStyle::text)));
        xml.end();
    }
    xml.end().begin("sheetData").begin_content();

    Deflater head(1);
    head.write(std::exchange(out, {}));
    Deflated sheet = head.flush();
    sheet.append(std::move(rows_));

    xml.end().begin("autoFilter").attribute("ref", range).end();
    // Or Excel marks `007`, and offers to make it a number.
    xml.begin("ignoredErrors").begin("ignoredError").attribute("sqref", range).attribute("numberStoredAsText", "1");
    xml.end().end().end();
    sheet.append(deflated(out));
    return sheet;
}

}  // namespace ifcstep::formats
