// Units, namesakes and awkward names in tables, and tables that version 0.1 wrote.

#include <ifcstep/properties.hpp>
#include <ifcstep/read.hpp>
#include <ifcstep/table.hpp>

#include <sstream>

#include "ops/depot.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

/// Requires that the table changes nothing, and gives the warnings.
std::string warnings_of_untouched(const std::string& table, Model model = depot()) {
    const std::string before = model.to_string();
    const CsvReport report = apply_csv(model, table);
    CHECK(model.to_string() == before);
    return messages_of(report.warnings);
}

std::string refusal_of_table(const std::string& table, Model model = depot()) {
    return refusal(model, [&] { apply_table(model, table, "table", {.refuse_invalid = true}); });
}

std::string type_of_new_column(const std::string& header, const std::vector<std::string>& cells) {
    Model model = depot();
    std::string table = header + "Own.Value\n";
    for (std::size_t i = 0; i < cells.size(); ++i)
        table += std::to_string(20 + i) + header.back() + '"' + cells[i] + "\"\n";
    apply_csv(model, table);
    return std::string(find_property(model.by_id(20), "Own", "Value")->value.raw());
}

}  // namespace

TEST_CASE("a table warns of a column that no row has, and of a unit that does not convert") {
    const Model model = depot();
    std::ostringstream out;
    const TableOptions options{.columns = {"Design.Span", "Design.Cost", "Design.Spam", "Data.Mark", "type"}};
    CHECK(messages_of(write_table(out, pick(model, {20}), options).warnings) ==
          "the model has no property Design.Spam; did you mean Span?\n"
          "Design.Cost has numbers in CHF, which does not convert to the project's EUR\n"
          "none of the instances has the property Data.Mark\n");
    CHECK(out.str().ends_with(",2500,900,,,Brick 240\n"));
}

TEST_CASE("the untouched cells of a table say which unit its edits are in") {
    const auto span_after = [](const std::string& first, const std::string& second) {
        Model model = depot();
        const CsvReport report = apply_csv(model, "id,Design.Span\n20," + first + "\n21," + second + '\n');
        return raw_at(model, 51) + (report.warnings.empty() ? "" : " with a warning");
    };
    CHECK(span_after("3", "4000") == "IFCLENGTHMEASURE(0.003)");
    CHECK(span_after("3000", "4") == "IFCLENGTHMEASURE(3000.) with a warning");
    CHECK(span_after("2.5", "4") == "IFCLENGTHMEASURE(2.5) with a warning");
    CHECK(span_after("3000", "5000") == "IFCLENGTHMEASURE(3.)");
    CHECK(span_after("3 m", "5 mm") == "IFCLENGTHMEASURE(3.)");
    CHECK(contains(refusal_of_table("id,Design.Span\n20,3\n"), "write '3 mm' or '3 m'"));
}

TEST_CASE("an empty cell is filled like the others of its column") {
    Model model = depot();
    apply_csv(model,
              "id,Design.Span,Design.Grade,.Length,Design.Gap.LowerBoundValue,Design.Gap.UpperBoundValue\n"
              "20,2500,Good,7,100,400\n22,2500,Poor,15,200,300\n");
    const Instance wall = model.by_id(22);
    CHECK(find_property(wall, "Design", "Span")->instance.raw().ends_with("IFCLENGTHMEASURE(2.5),#7);"));
    CHECK(find_property(wall, "Design", "Grade")->kind == PropertyKind::enumerated);
    CHECK(find_property(wall, "Design", "Gap")->instance.raw().ends_with("(0.3),IFCLENGTHMEASURE(0.2),#7,$);"));
    CHECK(find_property(model.by_id(20), "", "Length")->kind == PropertyKind::quantity);
}

TEST_CASE("a new column of numbers may have marks of thousands") {
    CHECK(type_of_new_column("id;", {"1.234,5", "12,5"}) == "IFCREAL(1234.5)");
    CHECK(type_of_new_column("id;", {"1 234", "12"}) == "IFCINTEGER(1234)");
    CHECK(type_of_new_column("id,", {"1,234", "1,234.5"}) == "IFCREAL(1234.)");
    CHECK(type_of_new_column("id,", {"1.2E+03"}) == "IFCREAL(1200.)");
    CHECK(type_of_new_column("id;", {"WAHR", "FALSCH"}) == "IFCBOOLEAN(.T.)");
    CHECK(type_of_new_column("id,", {"192.168.100.200"}) == "IFCLABEL('192.168.100.200')");
    CHECK(type_of_new_column("id,", {"12", "007"}) == "IFCLABEL('12')");
}

TEST_CASE("a cell sets its own property, and the duplicates that have no column") {
    const auto marks_after = [](const std::string& table) {
        Model model = depot();
        apply_csv(model, table);
        return model.by_id(71)[2].as_string() + model.by_id(74)[2].as_string();
    };
    CHECK(marks_after("id,Data.Mark[1],Data.Mark\n22,A,C\n") == "AC");
    CHECK(marks_after("id,Data.Mark[1],Data.Mark\n22,B,A\n") == "BA");
    CHECK(marks_after("id,Data.Mark\n22,C\n") == "CC");

    Model model = depot();
    apply_csv(model, "id,Leaf.PanelDepth\n80,50\n");
    CHECK(raw_at(model, 81, 4) + raw_at(model, 82, 4) == "40.50.");
    CHECK(contains(refusal_of_table("id,Data.Mark[2],Data.Mark\n22,C,D\n"), "another text"));
    CHECK(contains(refusal_of_table("id,Data.Mark[1]\n22,A\n21,A\n"), "#21=IFCWALL has too few"));
}

TEST_CASE("a table of version 0.1 changes nothing") {
    CHECK(warnings_of_untouched("id,Design.Gap,Data.Mark,Leaf.PanelDepth,Section.d\n20,,,,12\n22,,B,,\n23,,,45,\n")
              .empty());
    CHECK(warnings_of_untouched("id,Section.Trim,Section.Trim \n20,oak,ash\n").empty());
    CHECK(warnings_of_untouched("id,Finishes.Inside.Coats\n20,3\n21,\n").empty());
    CHECK(contains(refusal_of_table("id,Finishes.Inside.Coats\n20,4\n"), "is ambiguous"));

    Model spelled = depot();
    set_property(spelled.by_id(22), "Design", "grade", "Fair");
    CHECK(contains(warnings_of_untouched("id,Design.Grade\n20,Good\n22,Fair\n", std::move(spelled)), "nothing is set"));

    std::string text = depot().to_string();
    text.replace(text.find("#72="), 3, "#99");
    CHECK(contains(warnings_of_untouched("id,Data.Mark\n22,B\n", parse(text)), "nothing is set"));
}

TEST_CASE("rows that share a type must agree on it, and a column that only reads is skipped") {
    Model model = depot();
    CHECK(apply_csv(model, "id,type.Tag\n20,T2\n21,T2\n22,\n").changed_cells == 1);
    CHECK(model.by_id(24)["Tag"].as_string() == "T2");
    CHECK(contains(refusal_of_table("id,type.Tag\n20,T2\n21,T3\n"), "row 2 gives"));
    CHECK(contains(refusal_of_table("id,type.Tag\n20,T1\n22,T2\n"), "has no type"));
    CHECK(warnings_of_untouched("id,type,container\n20,Brick 240,Ground\n").empty());
    CHECK(contains(warnings_of_untouched("id,parent\n20,Attic\n"), "parent cannot be set"));
}

TEST_CASE("a value out of range is set with a warning, or refused on request") {
    Model model = depot();
    CHECK(apply_csv(model, "id,OverallWidth\n23,-1\n").warnings.at(0).rule == "invalid-value");
    CHECK(model.by_id(23)["OverallWidth"].as_real() == -1);
    CHECK(contains(refusal_of_table("id,OverallWidth\n23,-1\n"), "row 2, column 2 (OverallWidth): cannot set"));
}

TEST_CASE("a lost decimal point is damage unless the other cells speak against it") {
    const auto width_after = [](const std::string& table) {
        Model model = depot();
        model.by_id(23).set("OverallWidth", 2.375);
        model.by_id(23).set("OverallHeight", 2.5);
        apply_csv(model, table);
        return model.by_id(23)["OverallWidth"].as_real();
    };
    CHECK(width_after("id;OverallWidth;OverallHeight\n23;2375;2.5\n") == 2.375);
    CHECK(width_after("id,OverallWidth,OverallHeight\n23,2375,\"2,5\"\n") == 2.375);
    CHECK(width_after("id;OverallWidth;OverallHeight\n23;2375;2,5\n") == 2375);
    CHECK(width_after("id,OverallWidth,OverallHeight\n23,2375,2.5\n") == 2.375);
    CHECK(width_after("id;OverallWidth;OverallHeight\n23;2375;2,6\n") == 2.375);
    CHECK(width_after("id,OverallWidth\n23,2375\n") == 2.375);
    CHECK(width_after("id,OverallWidth,OverallHeight\n23,2375,2500\n") == 2375);
}

TEST_CASE("a table in another code page keeps untouched names, and its new letters are refused") {
    const auto polish = [] {
        Model model = depot();
        model.by_id(20).set("Name", "\u015Aciana");
        return model;
    };
    const std::string table =
        "id,Name\n20,\x8C"
        "ciana\n";
    CHECK(contains(warnings_of_untouched(table, polish()), "in a wrong encoding"));
    Model model = polish();
    CHECK(contains(failure(ErrorKind::syntax, [&] { apply_csv(model, table + "21,\xA3uk\n"); }), "row 3"));
}

TEST_CASE("an apostrophe makes a spreadsheet's error a text") {
    CHECK(contains(refusal_of_table("id,Name\n20,#BEZUG!\n"), "spreadsheet error"));
    Model model = depot();
    apply_csv(model, "id,Name\n20,'#URGENT!\n");
    CHECK(model.by_id(20)["Name"].as_string() == "#URGENT!");
}
