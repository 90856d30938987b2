#include "formats/xlsx/writer.hpp"
#include "formats/xml/tree.hpp"
#include "workbooks.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

/// A wall for each value, which is its property `S.V`.
Model walls_with(const std::vector<std::string>& values, unsigned threads = 0) {
    std::string data;
    for (std::size_t id = 10; const std::string& value : values) {
        data +=
            text::concat('#', id, "=IFCWALL('w", id, "',$,$,$,$,$,$,$,$);#", id + 1, "=IFCPROPERTYSINGLEVALUE('V',$,",
                         value, ",$);#", id + 2, "=IFCPROPERTYSET('s',$,'S',$,(#", id + 1, "));#", id + 3,
                         "=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#", id, "),#", id + 2, ");\n");
        id += 4;
    }
    return parse(with_frame(data), {.threads = threads});
}

std::string workbook_of(const Model& model) { return to_xlsx(model.by_type("IfcWall"), {.columns = {"S.V"}}); }

/// What follows the name of that value's cell, which must come back untouched.
std::string written_cell(const std::string& value) {
    Model model = walls_with({value});
    const std::string workbook = workbook_of(model);
    const CsvReport report = apply_csv(model, workbook);
    CHECK(report.changed_cells == 0);
    CHECK(report.warnings.empty());
    const std::string sheet = unpacked(workbook).at(first_sheet);
    const std::size_t start = sheet.find("\"C2\"") + 4;
    return sheet.substr(start, sheet.find("</c>", start) - start);
}

std::string written_text(const std::string& content) {
    return " s=\"1\" t=\"inlineStr\"><is><t>" + content + "</t></is>";
}

}  // namespace

TEST_CASE("a workbook's cells are typed") {
    CHECK(written_cell("IFCREAL(0.30000000000000004)") == "><v>0.30000000000000004</v>");
    CHECK(written_cell("IFCINTEGER(-999999999999999)") == "><v>-999999999999999</v>");
    CHECK(written_cell("IFCBOOLEAN(.T.)") == " t=\"b\"><v>1</v>");
    CHECK(written_cell("IFCLOGICAL(.F.)") == " t=\"b\"><v>0</v>");
    CHECK(written_cell("IFCLOGICAL(.U.)") == written_text("unknown"));
    CHECK(written_cell("IFCINTEGER(9007199254740993)") == written_text("9007199254740993"));
    CHECK(written_cell("IFCREAL(1.7E308)") == written_text("1.7e+308"));
    for (const std::string same : {"007", "=1+1", "$", "#N/A", "true", "a_xylo_b"}) {
        CHECK(written_cell("IFCLABEL('" + same + "')") == written_text(same));
    }
}

TEST_CASE("a workbook keeps every character of a text") {
    CHECK(written_cell("IFCTEXT('''<&>')") == written_text("'&lt;&amp;&gt;"));
    CHECK(written_cell(R"(IFCTEXT('a\X2\000D000A0001FFFF\X0\b'))") == written_text("a_x000D_\n_x0001__xFFFF_b"));
    CHECK(written_cell("IFCTEXT('_x0041_x42_')") == written_text("_x005F_x0041_x005F_x42_"));
    CHECK(written_cell(R"(IFCTEXT('_x0041\X\01'))") == written_text("_x005F_x0041_x0001_"));
    CHECK(contains(written_cell("IFCTEXT(' ')"), "<t xml:space=\"preserve\"> </t>"));
}

TEST_CASE("a worksheet has a frozen header with filters, and its elements in the schema's order") {
    const Model model = tower();
    const Parts parts = unpacked(to_xlsx(model.by_type("IfcWall"), {.columns = {"Name", "Survey.Year", "Tag"}}));
    for (const auto& [name, part] : parts) CHECK_NOTHROW(formats::read_xml_tree(*io::bytes_of_text(part), name));
    const formats::XmlElement sheet = formats::read_xml_tree(*io::bytes_of_text(parts.at(first_sheet)), "");
    std::string order;
    for (const formats::XmlElement& child : sheet.children) order.append(child.name) += ' ';
    CHECK(order == "dimension sheetViews cols sheetData autoFilter ignoredErrors ");
    CHECK(sheet.child("autoFilter")->attribute("ref") == "A1:E4");
    CHECK(sheet.child("sheetViews")->child("sheetView")->child("pane")->attribute("state") == "frozen");
    std::string styles;
    for (const formats::XmlElement& column : sheet.child("cols")->children)
        styles += column.attribute("style").value_or("0");
    CHECK(styles == "01101");
    CHECK(contains(unpacked(to_xlsx({})).at(first_sheet), "<autoFilter ref=\"A1:C1\"/>"));
}

TEST_CASE("a workbook's bytes do not depend on the threads") {
    std::vector<std::string> values(900);
    for (std::size_t row = 0; row < values.size(); ++row) values[row] = text::concat("IFCLABEL('", row * row, "')");
    Model model = walls_with(values, 1);
    const std::string workbook = workbook_of(model);
    CHECK(workbook == workbook_of(walls_with(values, 3)));
    const CsvReport report = apply_csv(model, workbook);
    CHECK(report.rows == values.size());
    CHECK(report.changed_cells == 0);
}

TEST_CASE("what a worksheet cannot hold is not lost in silence") {
    const std::vector<std::string> titles(16'385, "a");
    CHECK(contains(failure(ErrorKind::limit, [&] { formats::XlsxWriter(titles, 0, 1); }), "16385 columns"));
    CHECK(contains(failure(ErrorKind::limit, [&] { formats::XlsxWriter({titles.data(), 1}, 1'048'576, 1); }), "CSV"));

    // The last character would be split.
    Model model = walls_with({"IFCTEXT('" + std::string(32'766, 'y') + R"(\X4\0001F600\X0\'))"});
    std::ostringstream out;
    const TableReport report =
        write_table(out, model.by_type("IfcWall"), {.columns = {"S.V"}, .format = TableFormat::xlsx});
    REQUIRE(report.warnings.size() == 1);
    CHECK(report.warnings[0].message.starts_with("sheet 'Objects', cell C2 (S.V): the text is cut"));
    CHECK(apply_csv(model, out.str()).changed_cells == 0);

    Parts parts = unpacked(out.str());
    parts[first_sheet] = replaced(parts[first_sheet], "<t>yy", "<t>zy");
    CHECK(contains(refusal(model, [&] { apply_csv(model, packed(parts)); }), "would lose its end"));
}

TEST_CASE("a table's file gets its format from its name, and is saved whole or not at all") {
    const Model model = tower();
    const std::vector<Instance> walls = model.by_type("IfcWall");
    const ScratchFolder folder;
    write_table_file(folder / "a.XLSX", walls);
    write_table_file(folder / "a.txt", walls);
    CHECK(file_text(folder / "a.txt") == to_csv(walls));

    failure(ErrorKind::refused, [&] { write_table_file(folder / "a.xls", walls); });
    failure(ErrorKind::refused,
            [&] { write_table_file(folder / "a.XLSX", walls, {.columns = {"No.Such"}, .strict = true}); });
    failure(ErrorKind::cancelled,
            [&] { write_table_file(folder / "b.csv", walls, {.progress = [](auto, auto) { return false; }}); });
    CHECK(file_text(folder / "a.XLSX") == to_xlsx(walls));
    CHECK(folder.count_files() == 2);
}

TEST_CASE("an untouched workbook changes no byte") {
    const auto check_untouched = [](Model model, const std::string& workbook) {
        const std::string before = model.to_string();
        CHECK(apply_csv(model, workbook.empty() ? to_xlsx(model.by_type("IfcRoot")) : workbook).rows > 0);
        CHECK(model.to_string() == before);
    };
    check_untouched(tower(), file_text(fixture("tables/tower-libreoffice.xlsx")));
    for (const char* name : {"tower.ifc", "depot.ifc", "halt.ifc"}) check_untouched(read(fixture(name)), "");
}
