#include <ifcstep/plain_text.hpp>

#include "base/text/encoding.hpp"
#include "workbooks.hpp"

using namespace ifcstep;
using namespace ifcstep::test;
using text::concat;

namespace {

/// The styles: 1 is text, 2 a date, 3 a percentage, 4 `000`, 5 a date with its time, 6 a time, 7 a length.
const std::string sample_styles = R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/>
<numFmt numFmtId="165" formatCode="[$-407]dd\.mm\.yyyy\ hh:mm;@"/><numFmt numFmtId="166" formatCode='[Red]0.0\m "days"'/>
</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="49"/><xf numFmtId="14"/>
<xf numFmtId="9"><alignment/></xf><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="21"/><xf numFmtId="166"/></cellXfs></styleSheet>)";

std::string link_to(std::string_view id, std::string_view type, std::string_view target) {
    return concat("<Relationship Id='", id, "' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/", type,
                  "' Target='", target, "'/>");
}

std::string worksheet_of(std::string_view rows, std::string_view after = "") {
    return concat("<worksheet><dimension ref='A1:XFD1048576'/><sheetData>", rows, "</sheetData>", after,
                  "</worksheet>");
}

/// Of a strict workbook with the sheets `One` and `Two`.
Parts parts_with(std::string_view rows, std::string_view after = "") {
    return {{"_rels/.rels", "<Relationships>" + link_to("a", "officeDocument", "/xl/book.xml") + "</Relationships>"},
            {"xl/book.xml",
             "<x:workbook xmlns:x='urn:x' xmlns:q='urn:q'><x:sheets><x:sheet name='One' q:id='1'/>"
             "<x:sheet name='Two' q:id='2'/></x:sheets></x:workbook>"},
            {"xl/_rels/book.xml.rels",
             concat("<Relationships>", link_to("1", "worksheet", "worksheets/sheet1.xml"),
                    link_to("2", "worksheet", "/XL/a%20b.xml"), link_to("3", "styles", "../xl/styles.xml"),
                    link_to("4", "sharedStrings", "strings.xml"), "</Relationships>")},
            {first_sheet, worksheet_of(rows, after)},
            {"xl/a b.xml", worksheet_of("")},
            {"xl/styles.xml", sample_styles},
            {"xl/strings.xml",
             "<sst><si><t/></si><si> "
             "<r><rPr><b/></rPr><t>Ri</t></r><r><t>ch_x000A_</t></r><rPh><t>no</t></rPh></si></sst>"}};
}

std::string text_cell(std::string_view content, std::string_view more = "") {
    return concat("<c t='inlineStr' ", more, "><is><t>", content, "</t></is></c>");
}

std::string header_row(std::string_view title, bool is_typed = true) {
    return concat("<row>", text_cell("id", is_typed ? "s='1'" : ""), text_cell(title), "</row>");
}

std::string row_of(Id id, std::string_view cells) { return concat("<row><c><v>", id, "</v></c>", cells, "</row>"); }

std::string name_of_wall(const Model& model, Id id = 40) { return to_plain_text(model.by_id(id)["Name"]); }

std::string name_from(std::string_view cell, const std::string& before = "old", bool is_typed = true) {
    Model model = tower();
    model.by_id(40).set("Name", before);
    apply_csv(model, packed(parts_with(header_row("Name", is_typed) + row_of(40, cell))));
    return name_of_wall(model);
}

double height_from(std::string_view cell, double before = 2, bool is_typed = true) {
    Model model = tower();
    model.by_id(80).set("OverallHeight", before);
    apply_csv(model, packed(parts_with(header_row("OverallHeight", is_typed) + row_of(80, cell))));
    return model.by_id(80)["OverallHeight"].as_real();
}

std::string workbook_fault(const std::string& content, ErrorKind kind, const ImportOptions& options = {}) {
    Model model = tower();
    std::string message = failure(kind, [&] { apply_table(model, content, "a.xlsx", options); });
    CHECK(model.to_string() == tower().to_string());
    return message;
}

std::string cell_fault(std::string_view cell, ErrorKind kind) {
    return workbook_fault(packed(parts_with(header_row("Name") + row_of(40, cell))), kind);
}

}  // namespace

TEST_CASE("a workbook's texts are taken letter for letter") {
    CHECK(name_from("<c t='s'><v>1</v></c>") == "Rich\n");
    CHECK(name_from("<c t='inlineStr'><is><r><t>a</t></r><rPh><t>no</t></rPh><r><t>b</t></r></is></c>") == "ab");
    CHECK(name_from("<c t='str'><f>A1</f><v>_xD83D__xDE00__x41_</v></c>") == "\U0001F600_x41_");
    for (const char* same : {"$", "'=1", "#N/A", " old "}) CHECK(name_from(text_cell(same)) == same);
    CHECK(name_from(text_cell("7"), "007") == "7");
    CHECK(name_from(text_cell("a\nb"), "a\r\nb") == "a\r\nb");
    CHECK(name_from(text_cell("_x0041_"), "_x0041_") == "_x0041_");
    for (const char* empty : {"", "<c s='1'/>", "<c t='s'><v>0</v></c>", "<c t='str'><f>A1</f><v/></c>"})
        CHECK(name_from(empty).empty());
}

TEST_CASE("a number in a workbook means what its format shows") {
    CHECK(name_from("<c><v>2.4500000000000002</v></c>") == "2.45");
    CHECK(name_from("<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>") == "0.3");
    CHECK(name_from("<c s='2'><v>45322</v></c>") == "2024-01-31");
    CHECK(name_from("<c s='2'><v>59</v></c>") == "1900-02-28");
    CHECK(name_from("<c s='5'><v>45322.555555555555</v></c>") == "2024-01-31T13:20:00");
    CHECK(name_from("<c s='6'><v>0.5</v></c>") == "12:00:00");
    CHECK(name_from("<c t='d'><v>2024-01-31T00:00:00Z</v></c>") == "2024-01-31");
    CHECK(name_from("<c s='3'><v>0.07</v></c>") == "7%");
    CHECK(name_from("<c s='4'><v>7</v></c>") == "007");
    CHECK(name_from("<c s='7'><v>7</v></c>") == "7");
    CHECK(name_from("<c t='b'><v>1</v></c>") == "TRUE");
    CHECK(height_from("<c s='3'><v>0.07</v></c>") == 0.07);
    CHECK(height_from("<c s='2'><v>2</v></c>") == 2);
    CHECK(height_from(text_cell("2,5")) == 2.5);

    Model model = model_of("#1=IFCTASKTIME($,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$);");
    Parts parts = parts_with(header_row("ScheduleStart") + row_of(1, "<c s='2'><v>43860</v></c>"));
    parts["xl/book.xml"] = replaced(parts["xl/book.xml"], "<x:sheets>", "<x:workbookPr date1904='true'/><x:sheets>");
    apply_csv(model, packed(parts));
    CHECK(model.by_id(1)["ScheduleStart"].as_string() == "2024-01-31T00:00:00");
}

TEST_CASE("a number cell has a decimal point, whatever the texts beside it have") {
    Model model = tower();
    apply_csv(model,
              packed(parts_with(concat("<row>", text_cell("id"), text_cell("OverallHeight"), text_cell("OverallWidth"),
                                       "</row>", row_of(80, "<c><v>1.234</v></c>" + text_cell("1.234,5"))))));
    CHECK(model.by_id(80)["OverallHeight"].as_real() == 1.234);
    CHECK(model.by_id(80)["OverallWidth"].as_real() == 1234.5);
}

TEST_CASE("only a workbook that was CSV before has the damage of CSV") {
    CHECK(height_from("<c><v>0.3</v></c>", 0.1 + 0.2) == 0.1 + 0.2);
    CHECK(height_from("<c><v>2375</v></c>", 2.375) == 2375);
    CHECK(height_from("<c><v>2375</v></c>", 2.375, false) == 2.375);
    CHECK(height_from("<c><v>1.23456789</v></c>", 1.234567890123) == 1.23456789);
    CHECK(name_from("<c><v>7</v></c>", "007", false) == "007");
    CHECK(name_from(text_cell("7"), "007", false) == "7");
    CHECK(name_from(text_cell("'=1"), "=1", false) == "=1");
    CHECK(name_from("<c s='2'><v>45322</v></c>", "31.1.2024", false) == "31.1.2024");
    CHECK(name_from("<c s='2'><v>45323</v></c>", "31.1.2024", false) == "2024-02-01");
}

TEST_CASE("a table may have a title, empty rows and columns, and notes beside it") {
    Model model = tower();
    const std::string rows = concat("<row r='2'>", text_cell("Walls", "r='B2'"), "</row><row/><row>",
                                    text_cell("id", "r='B5'"), text_cell("Name", "r='D5'"), "</row><row r='7'>",
                                    text_cell(" "), "</row><row r='1048576'><c r='B1048576'><v>40</v></c><c/>",
                                    text_cell("new"), text_cell("note", "r='XFD1048576'"), "</row>");
    const CsvReport report =
        apply_csv(model, packed(parts_with(rows, "<mergeCells><mergeCell ref='B2:D2'/></mergeCells>")));
    CHECK(name_of_wall(model) == "new");
    CHECK(report.rows == 1);
    REQUIRE(report.warnings.size() == 1);
    CHECK(report.warnings[0].message ==
          "sheet 'One', cell XFD1048576: the cell's column has no title, so it is skipped");

    CHECK(apply_csv(model, ",Walls,,\n,,,\n,id,,Name\n,,,\n,40,,newer\n").warnings.empty());
    CHECK(name_of_wall(model) == "newer");
}

TEST_CASE("a merged cell counts in all its rows, and leaves its other columns alone") {
    Model model = tower();
    model.by_id(50).set("Tag", "kept");
    const std::string rows = concat("<row>", text_cell("id"), text_cell("Name"), text_cell("Tag"), "</row>",
                                    row_of(40, text_cell("both")), row_of(50, ""), row_of(60, text_cell("own")));
    apply_csv(model, packed(parts_with(rows, "<mergeCells><mergeCell ref='B2:C3'/></mergeCells>")));
    CHECK(name_of_wall(model, 50) == "both");
    CHECK(name_of_wall(model, 60) == "own");
    CHECK(model.by_id(50)["Tag"].as_string() == "kept");
}

TEST_CASE("the first visible sheet with a table is read, unless another is named") {
    Parts parts = parts_with(header_row("Name") + row_of(40, text_cell("first")));
    parts["xl/a b.xml"] = worksheet_of(header_row("Name") + row_of(40, text_cell("second")));
    Model model = tower();
    CHECK(apply_csv(model, packed(parts)).warnings.at(0).message ==
          "the sheet 'Two' has a table too, but only 'One' is read");
    CHECK(name_of_wall(model) == "first");

    parts["xl/book.xml"] = replaced(parts["xl/book.xml"], "name='One'", "name='One' state='hidden'");
    CHECK(apply_csv(model, packed(parts)).warnings.empty());
    CHECK(name_of_wall(model) == "second");
    apply_table(model, packed(parts), "", {.sheet = "one"});
    CHECK(name_of_wall(model) == "first");
    CHECK(
        contains(workbook_fault(packed(parts), ErrorKind::not_found, {.sheet = "Three"}), "has 'One' (hidden), 'Two'"));
    CHECK(contains(workbook_fault(packed(parts_with("")), ErrorKind::syntax), "no visible sheet has a header"));
}

TEST_CASE("a cell without a value to take is refused, with its sheet and name") {
    CHECK(cell_fault("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", ErrorKind::refused) ==
          "a.xlsx:2:2: error: sheet 'One', cell B2 (Name): the cell holds the spreadsheet error #DIV/0!");
    CHECK(contains(cell_fault("<c><f>A1</f><v/></c>", ErrorKind::refused), "formula has no result"));
    CHECK(name_from("<c><f>A1</f><v>0</v></c>") == "0");

    Parts parts = parts_with(header_row("Name") + row_of(40, "<c><f>A1</f><v>0</v></c>"));
    parts["xl/book.xml"] = replaced(parts["xl/book.xml"], "</x:sheets>", "</x:sheets><x:calcPr fullCalcOnLoad='1'/>");
    CHECK(contains(workbook_fault(packed(parts), ErrorKind::refused), "formula has no result"));
}

TEST_CASE("a damaged workbook is refused") {
    for (const char* cell :
         {"<c t='s'><v>2</v></c>", "<c><v>x</v></c>", "<c><v>inf</v></c>", "<c t='b'><v>2</v></c>", "<c r='A2'/>",
          "<c r='B3'/>", "<c r='XFE2'/>", "</row><row r='1'>", "</row><row r='99999999999'>"}) {
        CHECK(contains(cell_fault(cell, ErrorKind::syntax), "the sheet is damaged"));
    }
    CHECK(cell_fault("<c>", ErrorKind::syntax).starts_with("a.xlsx/xl/worksheets/sheet1.xml:1:"));
    Parts parts = parts_with("");
    Parts shared = parts;
    shared["xl/book.xml"] = replaced(parts["xl/book.xml"], "q:id='2'", "q:id='1'");
    CHECK(contains(workbook_fault(packed(shared), ErrorKind::syntax), "two sheets share a part"));
    parts.erase(first_sheet);
    CHECK(contains(workbook_fault(packed(parts), ErrorKind::syntax), "it lacks xl/worksheets/sheet1.xml"));
    CHECK(contains(workbook_fault(packed(parts).substr(0, 300), ErrorKind::io), "cut short"));
}

TEST_CASE("a ZIP bomb is refused before it is unpacked") {
    formats::Deflater deflater(1);
    deflater.write(std::string(std::size_t{1} << 20U, ' '));
    const formats::Deflated piece = deflater.flush();
    formats::Deflated bomb;
    for (int count = 0; count < 100; ++count) bomb.append(piece);
    bomb.append(formats::deflated(""));

    std::string bytes;
    const io::Sink sink = [&](std::string_view part) { bytes += part; };
    formats::ZipWriter zip(sink);
    for (const auto& [name, content] : parts_with(""))
        zip.add(name, name == first_sheet ? bomb : formats::deflated(content));
    zip.finish();
    CHECK(contains(workbook_fault(bytes, ErrorKind::limit), "more than 200 times its size"));
}

TEST_CASE("other kinds of workbook are named") {
    std::string office = "\xD0\xCF\x11\xE0";
    CHECK(contains(workbook_fault(office, ErrorKind::syntax), ".xls;"));
    text::append_as_wide(office, "EncryptedPackage", {});
    CHECK(contains(workbook_fault(office, ErrorKind::syntax), "without a password"));
    CHECK(contains(workbook_fault(packed({{"mimetype", "x"}, {"content.xml", "x"}}), ErrorKind::syntax), ".ods"));
    CHECK(contains(workbook_fault(packed({{"a.ifc", "x"}}), ErrorKind::syntax), "no workbook"));
}

TEST_CASE("an import can be cancelled") {
    const std::string workbook = packed(parts_with(header_row("Name") + row_of(40, text_cell("new"))));
    workbook_fault(workbook, ErrorKind::cancelled, {.progress = [](auto, auto) { return false; }});
}
