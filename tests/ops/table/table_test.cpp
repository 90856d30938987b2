#include <ifcstep/plain_text.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/table.hpp>

#include <sstream>

#include "support/models.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

const std::string south_wall = "1jm6eOyNX9AQjkNLECaSis";
const std::string east_wall = "06sI9D7lD1a8gCGmflv4TM";

std::string shown_property(const Model& model, Id id, std::string_view set, std::string_view name) {
    const std::optional<Property> property = find_property(model.by_id(id), set, name);
    return property ? to_plain_text(property->value) : "missing";
}

std::string name_after(const std::string& table) {
    Model model = tower();
    apply_csv(model, table);
    return to_plain_text(model.by_id(40)["Name"]);
}

double height_after(const std::string& table) {
    Model model = tower();
    apply_csv(model, table);
    return model.by_id(80)["OverallHeight"].as_real();
}

/// Requires that the table is refused and leaves no trace, and gives the message.
std::string table_fault(const std::string& table, Model model = tower()) {
    const std::string before = model.to_string();
    try {
        apply_csv(model, table);
    } catch (const ReadError& error) {
        CHECK(model.to_string() == before);
        return error.diagnostic().message;
    }
    return "accepted";
}

std::string as_utf16(std::u16string_view text) {
    std::string bytes;
    for (const char16_t unit : text) bytes += {static_cast<char>(unit & 0xFF), static_cast<char>(unit >> 8)};
    return bytes;
}

}  // namespace

TEST_CASE("a table has id, GlobalId and the chosen columns") {
    const Model model = tower();
    const TableOptions options{.columns = {"name", "GlobalId", "Pset_WallCommon.FireRating", "Survey.*",
                                           "Qto_WallBaseQuantities.NetSideArea"}};
    const std::string csv = to_csv(pick(model, {40, 50}), options);
    CHECK(csv ==
          "id,GlobalId,Name,Pset_WallCommon.FireRating,Survey.Condition,Survey.Year,"
          "Qto_WallBaseQuantities.NetSideArea\n40," +
              south_wall + ",South wall,REI 90,Good,2024,12.9\n50," + east_wall + ",East wall,REI 60,Good,2024,\n");
    std::ostringstream out;
    write_csv(out, pick(model, {40, 50}), options);
    CHECK(out.str() == csv);
    CHECK(contains(failure(ErrorKind::not_found, [&] { to_csv(pick(model, {40}), {.columns = {"Nmae"}}); }), "Name?"));
}

TEST_CASE("by default a table has every plain attribute and every property") {
    const Model model = tower();
    CHECK(to_csv(pick(model, {60})) ==
          "id,GlobalId,entity,Name,Description,ObjectType,Tag,PredefinedType,Survey.Condition,Survey.Year\n"
          "60,3XdZOhvpv0kwidXgwWs6F4,IfcWall,Parapet,,,W3,PARAPET,Good,2024\n");
}

TEST_CASE("an untouched table changes no byte, in any dialect") {
    Model model = tower();
    const std::string before = model.to_string();
    const std::vector<Instance> all(model.begin(), model.end());
    for (const TableOptions& options :
         {TableOptions{}, TableOptions{.separator = ';', .decimal_comma = true, .byte_order_mark = true},
          TableOptions{.separator = '\t'}, TableOptions{.decimal_comma = true}}) {
        const CsvReport report = apply_csv(model, to_csv(all, options));
        CHECK(report.rows == all.size());
        CHECK(report.changed_cells == 0);
        CHECK(report.warnings.empty());
    }
    CHECK(model.to_string() == before);
}

TEST_CASE("formulas are guarded on the way out, and every text is restored on the way in") {
    const auto cell_of = [](const std::string& name) {
        const Model source = tower();
        source.by_id(40).set("Name", name);
        const std::string csv = to_csv(pick(source, {40}), {.columns = {"Name"}});
        CHECK(name_after(csv) == name);
        const std::size_t start = csv.find(south_wall) + south_wall.size() + 1;
        return csv.substr(start, csv.size() - start - 1);
    };
    for (const std::string text : {"=1+1", "+1", "-1", "@SUM(A1)", "$", "'=1", "''-"})
        CHECK(cell_of(text) == '\'' + text);
    CHECK(cell_of("\t=1") == "\"'\t=1\"");
    CHECK(cell_of(" =1") == "' =1");
    CHECK(cell_of("a;=1") == "\"a;=1\"");
    CHECK(cell_of("'tis") == "'tis");
    CHECK(cell_of("a, \"b\"\nc ") == "\"a, \"\"b\"\"\nc \"");

    const Model model = tower();
    model.by_id(24).set("Elevation", -2.5);
    set_property(model.by_id(24), "=Set", "A", 1);
    CHECK(to_csv(pick(model, {24}), {.columns = {"Elevation", "=Set.A"}}) ==
          "id,GlobalId,Elevation,'=Set.A\n24,3_uCkLK2P1MOK5DAN5W6bA,-2.5,1\n");
}

TEST_CASE("only the cells that differ are set, and those who shared a value keep it") {
    Model model = tower();
    const CsvReport report =
        apply_csv(model, "GlobalId,Tag,Survey.Year,Pset_WallCommon.FireRating,Own.Size\n" + south_wall +
                             ",,2025,REI 90,1\n" + east_wall + ",W2,2024,REI 60,1.5\n");
    CHECK(report.changed_cells == 4);
    CHECK(model.by_id(40)["Tag"].is_null());
    CHECK(shown_property(model, 40, "Survey", "Year") == "2025");
    CHECK(shown_property(model, 50, "Survey", "Year") == "2024");
    CHECK(find_property(model.by_id(50), "Pset_WallCommon", "FireRating")->inherited);
    CHECK(find_property(model.by_id(40), "Own", "Size")->value.raw() == "IFCREAL(1.)");
    CHECK(model.undo());
    CHECK(model.to_string() == tower().to_string());
}

TEST_CASE("tables are read as spreadsheets save them") {
    const std::string name = "S\u00FCd \u20AC";
    CHECK(name_after("\xEF\xBB\xBFid,Name\r\n40," + name + "\r\n") == name);
    CHECK(name_after(as_utf16(u"\uFEFFid\tName\r\n40\tS\u00FCd \u20AC\r\n")) == name);
    CHECK(name_after("id;Name\r40;S\xFC"
                     "d \x80") == name);
    CHECK(name_after("Walls, \"draft\n\n;;\n Name ;Global ID;\n;;\n a, b ;" + south_wall + ";\n;;\n") == "a, b");
    CHECK(name_after("sep=;\n\"id\"; \"Name\"\n\"40\"; \" a \"\n") == " a ");
    CHECK(name_after("id,Name\n40,\x84Ma\xDF\x93") == "\u201EMa\u00DF\u201C");
    CHECK(name_after("id,Tag,Name\n40,short row\n") == "South wall");

    Model model = tower();
    CHECK(apply_csv(model, "id;Pset_WallCommon.IsExternal;pset wall common.Load Bearing\n40;TRUE;FALSCH\n")
              .changed_cells == 1);
    CHECK(shown_property(model, 40, "Pset_WallCommon", "LoadBearing") == "false");
    CHECK(apply_csv(model,
                    "id,Name\n40,S\xFC"
                    "d\n")
              .warnings.at(0)
              .rule == "table-encoding");
}

TEST_CASE("numbers are read in the light of the whole table") {
    CHECK(height_after("id;OverallHeight\n80;2,5\n") == 2.5);
    CHECK(height_after("id;OverallHeight\n80;2,125\n") == 2.125);
    CHECK(height_after("id,OverallHeight\n80,2.125\n") == 2.125);
    CHECK(height_after("id;OverallHeight\n80;1.234,5\n") == 1234.5);
    CHECK(height_after("id;OverallHeight\n80;1\u00A0234,5\n") == 1234.5);
    CHECK(height_after("id,OverallHeight\n80,\"1,234.5\"\n") == 1234.5);
    CHECK(height_after("id,OverallHeight\n80,2.5E+03\n") == 2500);
    CHECK(height_after("id;OverallHeight;OverallWidth\n80;2.125;0.5\n") == 2.125);
    CHECK(height_after("id;OverallHeight;OverallWidth\n80;2.125;1.000,0\n") == 2125);
    CHECK(height_after("id;OverallHeight\n80;2.100\n") == 2100);
    CHECK(table_fault("id;OverallHeight\n80;2.125\n") ==
          "row 2, column 2 (OverallHeight): cannot set OverallHeight of #80=IFCDOOR: '2.125' is ambiguous; write 2125, "
          "or 2.1250 if "
          "the digits are decimals");
    CHECK(contains(table_fault("id,OverallHeight\n80,\"2,125\"\n"), "ambiguous"));
    CHECK(contains(table_fault("id\tOverallHeight\tOverallWidth\n80\t2.125\t0,5\n"), "ambiguous"));
}

TEST_CASE("what a spreadsheet did to an untouched cell is no edit") {
    const auto outcome = [](const std::string& field, const Input& stored, const std::string& cell) {
        Model model = tower();
        model.by_id(80).set(field, stored);
        const CsvReport report = apply_csv(model, "id;" + field + "\n80;" + cell + '\n');
        CHECK((Input(model.by_id(80)[field]).text() == stored.text() || report.changed_cells == 1));
        return std::string(report.changed_cells == 1 ? "edit" : report.warnings.empty() ? "same" : "warning");
    };
    CHECK(outcome("OverallHeight", 2099.9999999999995, "2100") == "warning");
    CHECK(outcome("OverallHeight", 1.23456789012345, "1,23456789") == "warning");
    CHECK(outcome("OverallHeight", 1.23456789012345, "1,2346") == "edit");
    CHECK(outcome("Name", "007", "7") == "warning");
    CHECK(outcome("Name", "7", "007") == "edit");
    CHECK(outcome("Name", "1234567890123", "1,23457E+12") == "warning");
    CHECK(outcome("Name", "1234567890123", "1234567890124") == "edit");
    CHECK(outcome("Name", "2024-03-04", "04.03.2024") == "warning");
    CHECK(outcome("Name", "2024-03-04", "2024-04-03") == "edit");
    CHECK(outcome("Name", "true", "TRUE") == "warning");
    CHECK(outcome("Name", "T\u00FCr", "T\u00C3\u00BCr") == "warning");
    CHECK(outcome("Name", "\u9580 1", "? 1") == "warning");
    CHECK(outcome("Name", "a\nb ", "\"a\r\nb\"") == "same");
    CHECK(outcome("Name", "", "") == "same");
}

TEST_CASE("rows are matched by GlobalId, and by id only where that does not settle it") {
    CHECK(name_after("id,GlobalId,Name\n50," + south_wall + ",moved\n") == "moved");
    CHECK(name_after("id,Name\n40,twice\n40,twice\n") == "twice");
    CHECK(contains(table_fault("id,Name\n40,a\n40,b\n"), "row 3, column 1 (id): row 2 is about #40 too"));
    CHECK(contains(table_fault("id,GlobalId,Name\n40,0000000000000000000000,a\n"), "row 2, column 2 (GlobalId): no "));
    CHECK(contains(table_fault("id,GlobalId,Name\n40,,a\n"), "has no GlobalId"));

    Model twins = tower();
    twins.by_id(50).set("GlobalId", south_wall, Check::syntax);
    apply_csv(twins, "id,GlobalId,Name\n50," + south_wall + ",second\n");
    CHECK(twins.by_id(50)["Name"].as_string() == "second");
    CHECK(contains(table_fault("GlobalId,Name\n" + south_wall + ",a\n", std::move(twins)), "several instances"));
}

TEST_CASE("a fault names its row and column, and nothing changes") {
    const std::vector<std::pair<std::string, std::string>> faults = {
        {"", "row 1, column 1: the table is empty"},
        {"Name,Tag\na,b\n", "row 1, column 1: no header"},
        {"id,Name,name\n", "row 1, column 3 (name): the header has this column twice"},
        {"id,Name,Nmae\n40,a,b\n", "row 1, column 3 (Nmae): this column is neither"},
        {"id,Colour\n40,red\n", "row 1, column 2 (Colour): this column is neither"},
        {"title\n\nid,Name\n40,\"a\nb\"\n50,\"c\n", "row 5, column 2: this quote is never closed"},
        {"id,Name\n40,\"a\"b\n", "row 2, column 2: text follows"},
        {"id,Name\n40,a,b\n", "row 2, column 3: the row has more cells"},
        {"id,Name\n40,#REF!\n", "row 2, column 2 (Name): the cell holds the spreadsheet error"},
        {"id,entity\n40,IfcDoor\n", "row 2, column 2 (entity): a table cannot change"},
        {"id,OverallHeight\n80,1\n40,1\n", "row 3, column 2 (OverallHeight): #40=IFCWALL has no such attribute"},
        {"id,Name,Survey.Year\n40,a,2025\n50,b,soon\n",
         "row 3, column 3 (Survey.Year): cannot set Survey.Year of #50=IFCWALL"},
        {"id,Qto_X.A\n40,IfcAreaMeasure(1)\n50,1\n60,IfcAreaMeasure(1)\n", "row 3, column 2 (Qto_X.A): "},
        {"id,Name\n40,S\xFC"
         "d\n50,S\u00FCd\n",
         "row 2, column 2: the table mixes"},
        {"id,Name\n40,T\xFCr T\u00FCr\n", "row 2, column 2: the table mixes"},
        {"id,Name\n40,\xDE\xE6\xED\xE0\xFF \xF1\xF2\xE5\xED\xE0\n", "row 2, column 2: the encoding is neither"},
        {"PK\x03\x04", "the ZIP archive is damaged"},
    };
    for (const auto& [table, start] : faults) CHECK(table_fault(table).substr(0, start.size()) == start);
}

TEST_CASE("a column of the user's own notes is skipped with a warning") {
    Model model = tower();
    const CsvReport report = apply_csv(model, "id,Name,Checked by\n40,a,me\n");
    CHECK(report.changed_cells == 1);
    REQUIRE(report.warnings.size() == 1);
    CHECK(report.warnings[0].column == 3);
}
