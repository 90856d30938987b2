#include <ifcstep/plain_text.hpp>
#include <ifcstep/properties.hpp>

#include "ops/depot.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

/// Gives the warnings.
std::string assign_in(Model& model, const std::string& assignment) {
    return messages_of(set_by_path(model, {&assignment, 1}).warnings);
}

std::string warnings_of_assigning(const std::string& assignment) {
    Model model = depot();
    return assign_in(model, assignment);
}

std::string refusal_of_assigning(const std::string& assignment) {
    Model model = depot();
    return refusal(model, [&] { assign_in(model, assignment); });
}

}  // namespace

TEST_CASE("a path writes a member, a bound, one of two namesakes and the type") {
    Model model = depot();
    const std::size_t size = model.size();
    const std::vector<std::string> assignments = {"20.Finishes.Inside.Colour=Grey",
                                                  "20.Design.Gap.UpperBoundValue=450",
                                                  "20.Design.Sag.DefiningValues=1000, 2200",
                                                  "22.Data.Mark[1]=C",
                                                  "22..Length=16",
                                                  "20.type.Tag=T2"};
    const SetReport report = set_by_path(model, assignments);
    CHECK(report.changed_values == assignments.size());
    CHECK(messages_of(report.warnings).empty());
    CHECK(raw_at(model, 42) == "IFCLABEL('Grey')");
    CHECK(raw_at(model, 52) == "IFCLENGTHMEASURE(0.45)");
    CHECK(raw_at(model, 53) == "(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.2))");
    CHECK(raw_at(model, 71) + raw_at(model, 74) == "IFCLABEL('C')IFCLABEL('B')");
    CHECK(raw_at(model, 77, 3) == "16.");
    CHECK(model.by_id(24)["Tag"].as_string() == "T2");
    CHECK(model.size() == size);
    CHECK(model.undo());
    CHECK(model.to_string() == depot().to_string());

    CHECK(contains(assign_in(model, "22.Data.Mark=B"), "another under the same name"));
    assign_in(model, "22.Data.Mark=D");
    CHECK(raw_at(model, 71) + raw_at(model, 74) == "IFCLABEL('D')IFCLABEL('D')");
    CHECK(contains(assign_in(model, "IfcWall.type.Tag=T3"), "#22=IFCWALL has no type, so it is skipped"));
}

TEST_CASE("a number is in the project's unit unless it says otherwise, and the property keeps its own") {
    Model model = depot();
    CHECK(assign_in(model, "20.Design.Span=3000").empty());
    CHECK(raw_at(model, 51) == "IFCLENGTHMEASURE(3.)");
    CHECK(assign_in(model, "20.Design.Span=3.5 m").empty());
    CHECK(raw_at(model, 51) == "IFCLENGTHMEASURE(3.5)");
    CHECK(contains(assign_in(model, "20.Design.Span=4"), "write '4 mm' or '4 m'"));
    CHECK(raw_at(model, 51) == "IFCLENGTHMEASURE(4.)");
    CHECK(assign_in(model, "20.Design.Span=4 mm").empty());
    CHECK(raw_at(model, 51) == "IFCLENGTHMEASURE(0.004)");
    set_from_text(model, "20.Design.Span=5");
    CHECK(raw_at(model, 51) == "IFCLENGTHMEASURE(5.)");
}

TEST_CASE("a new property goes where the rest of the model has such a one, and is made like it") {
    Model model = depot();
    for (const char* assignment : {"21.3.1 Fire.Note=open", "22.design.grade=Poor", "22.Design.Span=3000",
                                   "21.Finishes.Inside.Colour=Red", "21.\"a=b\".c=1", "21.Section.d=thick"}) {
        CHECK(assign_in(model, assignment).empty());
    }
    CHECK(find_property(model.by_id(21), "3.1 Fire", "Note"));
    CHECK(find_property(model.by_id(21), "a=b", "c"));
    CHECK(find_property(model.by_id(21), "Finishes", "Inside")->kind == PropertyKind::complex);
    CHECK(find_property(model.by_id(21), "Section", "d")->value.raw() == "IFCLABEL('thick')");
    CHECK(find_property(model.by_id(22), "Design", "Grade")->instance["EnumerationReference"].as_id() == 55);
    CHECK(find_property(model.by_id(22), "Design", "Span")->instance.raw().ends_with("IFCLENGTHMEASURE(3.),#7);"));

    set_by_path(model, std::vector<std::string>{"20.\"4.2 Sound\".Rw=52", "21.4.2 Sound.Rw=48"});
    CHECK(find_property(model.by_id(21), "4.2 Sound", "Rw"));
}

TEST_CASE("a name that looks like a slip is warned of, unless it is in quotes") {
    CHECK(contains(warnings_of_assigning("20.Pset_WallCommon.FireRatng=x"), "did you mean FireRating?"));
    CHECK(contains(warnings_of_assigning("20.Pset_WalCommon.FireRating=x"), "did you mean Pset_WallCommon?"));
    CHECK(contains(warnings_of_assigning("20.Pset_WallCommon.Mood=x"), "which the standard's set lacks"));
    CHECK(contains(warnings_of_assigning("20.4.2 Sound.Rw=52"), "quotes settle the dots"));
    CHECK(contains(warnings_of_assigning("20.Name.First=x"), "no part of the attribute Name"));
    CHECK(contains(warnings_of_assigning("23.Leaf.PanelDepth=50"), "type.Leaf.PanelDepth changes the type"));
    CHECK(contains(warnings_of_assigning("22.Design.Cost=5"), "is in CHF"));
    CHECK(contains(warnings_of_assigning("20.Design.Spam=$"), "did you mean Span?"));
    for (const char* assignment :
         {"20.Pset_WallCommon.\"Mood\"=x", "20.Pset_WallCommon.IsExternal=true", "20.Survey.Year=1"}) {
        CHECK(warnings_of_assigning(assignment).empty());
    }
    Model model = depot();
    set_property(model.by_id(20), "Section", "Iy", 1.5);
    CHECK(contains(assign_in(model, "20.Section.IY=2"), "is taken for Section.Iy"));
}

TEST_CASE("what cannot be written is refused") {
    CHECK(contains(refusal_of_assigning("20.ObjectPlacement.Location=0,0,0"), "through the attribute ObjectPlacement"));
    CHECK(contains(refusal_of_assigning("20.materials=Brick"), "material can"));
    CHECK(contains(refusal_of_assigning("20.entity=IfcSlab"), "cannot be set"));
    CHECK(contains(refusal_of_assigning("20.Design.*=1"), "many values"));
    CHECK(contains(refusal_of_assigning("20.Finishes.Inside.Coats=1"), "ambiguous"));
}

TEST_CASE("ranges, forms and GlobalIds are checked by path, and not by set_from_text") {
    Model model = depot();
    const std::string taken = model.by_id(21)["GlobalId"].as_string();
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"23.OverallWidth=0", "must be above 0"},
        {"23.Leaf.PanelWidth=1.5", "IfcNormalisedRatioMeasure"},
        {"20.Own.Depth=IfcPositiveLengthMeasure(-1)", "must be above 0"},
        {"20.Own.Start=IfcTime(noon)", "a time of the form"},
        {"20.Own.Day=IfcDate(2024-01-31 or so)", "a date of the form"},
        {"20.GlobalId=ZZZZZZZZZZZZZZZZZZZZZZ", "is no GlobalId"},
        {"20.GlobalId=" + taken, "#21=IFCWALL has that GlobalId"}};
    for (const auto& [assignment, cause] : cases) {
        CHECK(contains(refusal_of_assigning(assignment), cause));
        set_from_text(model, assignment);
    }
    CHECK(model.by_id(23)["OverallWidth"].as_real() == 0);
    CHECK(contains(refusal_of_assigning("IfcWall.GlobalId=0000000000000000000001"), "#20=IFCWALL has that GlobalId"));
    CHECK(warnings_of_assigning("21.GlobalId=" + taken).empty());
}
