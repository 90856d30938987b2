#include <ifcstep/placement.hpp>

#include "ops/merge/versions.hpp"

namespace ifcstep::test::merges {
namespace {

std::string new_placement(std::string_view x) {
    return "-20 -21 -22\n#10=IFCWALL(@10,$,'North',$,$,#52,#35,$,$);\n#50=IFCCARTESIANPOINT((" + std::string(x) +
           ",0.,0.));\n#51=IFCAXIS2PLACEMENT3D(#50,$,$);\n#52=IFCLOCALPLACEMENT($,#51);";
}

std::string new_curve(std::string_view x) {
    return "-30 -31 -32\n#34=IFCSHAPEREPRESENTATION(#4,'Axis','Curve2D',(#52));\n#50=IFCCARTESIANPOINT((0.,0.));\n"
           "#51=IFCCARTESIANPOINT((" +
           std::string(x) + ",0.));\n#52=IFCPOLYLINE((#50,#51));";
}

TEST_CASE("merge: attributes are merged one by one, and ours keeps its bytes") {
    const Model model =
        Three(house, "#11 = IfcWall(@11, $, 'it''s #12', /* kept */ $,$,$,$,$,$);\n#20=IFCCARTESIANPOINT((2.0,0.,0.));",
              "#11=IFCWALL(@11,$,'South','\\X\\E4',$,$,$,$,$);\n#20=IFCCARTESIANPOINT((2.,0.,0.));\n"
              "#7=IFCRELAGGREGATES(@7,$,$,$,#1,(#6,#5));")
            .clean();
    CHECK(record(model, 11) == with_global_ids("#11 = IfcWall(@11, $, 'it''s #12', /* kept */ '\\X\\E4',$,$,$,$,$);"));
    CHECK(record(model, 20) == "#20=IFCCARTESIANPOINT((2.0,0.,0.));");
    CHECK(model.by_id(7)["RelatedObjects"].raw() == "(#5,#6)");
}

TEST_CASE("merge: a conflict names the object, the way down and three values") {
    const Three three(house, "#20=IFCCARTESIANPOINT((2.,0.,0.));", "#20=IFCCARTESIANPOINT((1.,3.,0.));");
    CHECK(three.all_or_nothing() == "both-changed ObjectPlacement.RelativePlacement.Location.Coordinates");
    const MergeReport report = three.merged().report;
    CHECK(report.unresolved.size() == 1);
    CHECK(to_string(report.conflicts.at(0)) ==
          "#10 IfcWall \"North\" (0000000000000000000010): ObjectPlacement.RelativePlacement.Location.Coordinates: "
          "changed on both sides\n  base:   (1., 0., 0.)\n  ours:   (2., 0., 0.)  (kept)\n  theirs: (1., 3., 0.)");
    std::string json;
    append_json(json, report);
    CHECK(contains(json, R"x("base":"(1., 0., 0.)","ours":"(2., 0., 0.)","theirs":"(1., 3., 0.)","kept":"ours")x"));
}

TEST_CASE("merge: conflicts are resolved singly") {
    const Three three(house, "#11=IFCWALL(@11,$,'A','B',$,$,$,'C',$);", "#11=IFCWALL(@11,$,'X','Y',$,$,$,'Z',$);");
    const MergeResult result = three.merged({.resolve = [](const MergeConflict& conflict) {
        return conflict.attribute == "Tag"
                   ? std::nullopt
                   : std::optional(conflict.attribute == "Name" ? MergeSide::ours : MergeSide::theirs);
    }});
    CHECK(record(result.model, 11) == with_global_ids("#11=IFCWALL(@11,$,'A','Y',$,$,$,'C',$);"));
    CHECK(result.report.conflicts.size() == 3);
    CHECK(result.report.unresolved.size() == 1);
}

TEST_CASE("merge: a new placement meets an edit of the old one") {
    const std::string moved = "both-changed ObjectPlacement.RelativePlacement.Location.Coordinates";
    CHECK(Three(house, new_placement("5."), "#20=IFCCARTESIANPOINT((7.,0.,0.));").all_or_nothing() == moved);
    CHECK(Three(house, new_placement("5."), new_placement("7.")).all_or_nothing() == moved);
    const std::string keeping_old = new_placement("5.").substr(12);
    CHECK(conflicts_in(Three(house, keeping_old, "#20=IFCCARTESIANPOINT((7.,0.,0.));").merged()) == moved);

    const auto x_of = [](const Model& model) { return placement_of(model.by_id(10)).origin[0]; };
    CHECK(x_of(Three(house, new_placement("7."), "#20=IFCCARTESIANPOINT((7.,0.,0.));").clean()) == 7);
    CHECK(x_of(Three(house, new_placement("7."), new_placement("7.")).clean()) == 7);
    CHECK(x_of(Three(house, new_placement("1."), "#20=IFCCARTESIANPOINT((7.,0.,0.));").clean()) == 7);
}

TEST_CASE("merge: what is placed relative to a replaced placement follows the new one") {
    const Model model =
        Three(house, new_placement("5."), "#50=IFCLOCALPLACEMENT(#22,#3);\n#11=IFCWALL(@11,$,'South',$,$,#50,$,$,$);")
            .clean();
    CHECK(placement_of(model.by_id(11)).origin[0] == 5);
}

TEST_CASE("merge: a shape is not mixed from two") {
    const std::string reshaped = "both-changed Representation.Axis.Items.Points.Coordinates";
    CHECK(Three(house, new_curve("5."), new_curve("6.")).all_or_nothing() == reshaped);
    CHECK(Three(house, new_curve("5."), "#31=IFCCARTESIANPOINT((6.,0.));").all_or_nothing() == reshaped);
    CHECK(Three(house, "#32=IFCPOLYLINE((#30,#31,#30));", "#32=IFCPOLYLINE((#31,#30,#31));").all_or_nothing() ==
          "both-changed Representation.Axis.Items.Points");
    CHECK(record(Three(house, new_curve("4."), "#31=IFCCARTESIANPOINT((6.,0.));").clean(), 31) ==
          "#31=IFCCARTESIANPOINT((6.,0.));");

    const Three mesh(
        "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)));\n#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,2,3)),$)"
        ";",
        "#1=IFCCARTESIANPOINTLIST3D(((1.,0.,0.),(0.,0.,0.),(0.,1.,0.)));",
        "#2=IFCTRIANGULATEDFACESET(#1,$,$,((2,1,3)),$);");
    CHECK(mesh.all_or_nothing() == "both-changed Coordinates.CoordList");
}

TEST_CASE("merge: properties and their sets go by name") {
    const auto adding = [](std::string_view name, std::string_view value) {
        return "#42=IFCPROPERTYSET(@42,$,'Ratings',$,(#40,#41,#50));\n#50=IFCPROPERTYSINGLEVALUE('" +
               std::string(name) + "',$,IFCLABEL('" + std::string(value) + "'),$);";
    };
    CHECK(Three(house, adding("Heat", "1"), adding("Smoke", "2")).clean().by_id(42)[4].raw() == "(#40,#41,#50,#51)");
    CHECK(Three(house, adding("Heat", "1"), adding("Heat", "1")).clean().by_id(42)[4].raw() == "(#40,#41,#50)");
    CHECK(Three(house, adding("Heat", "1"), adding("Heat", "2")).all_or_nothing() ==
          "both-added Ratings.Heat.NominalValue");
    CHECK(
        Three(house, adding("Heat", "1"), "#41=IFCPROPERTYSINGLEVALUE('Heat',$,IFCLABEL('40'),$);").all_or_nothing() ==
        "both-added Ratings.Heat");

    const std::string in_place = "#40=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('90'),$);";
    const std::string replaced =
        "-40\n#42=IFCPROPERTYSET(@42,$,'Ratings',$,(#50,#41));\n#50=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('60'),$);";
    const std::string removed = "-40\n#42=IFCPROPERTYSET(@42,$,'Ratings',$,(#41));";
    CHECK(Three(house, replaced, in_place).all_or_nothing() == "both-changed Ratings.Fire.NominalValue");
    CHECK(Three(house, removed, in_place).all_or_nothing() == "removed-and-changed Ratings.Fire.NominalValue");
    CHECK(Three(house, removed, "-41\n#42=IFCPROPERTYSET(@42,$,'Ratings',$,(#40));")
              .clean()
              .by_type("IfcPropertySet")
              .empty());

    const auto new_set = [](std::string_view global_id, std::string_view value) {
        return "#50=IFCPROPERTYSINGLEVALUE('Heat',$,IFCLABEL('" + std::string(value) + "'),$);\n#51=IFCPROPERTYSET(@" +
               std::string(global_id) + "1,$,'More',$,(#50));\n#52=IFCRELDEFINESBYPROPERTIES(@" +
               std::string(global_id) + "2,$,$,$,(#11),#51);";
    };
    CHECK(Three(house, new_set("5", "1"), new_set("6", "2")).all_or_nothing() ==
          "both-added More.HasProperties.Heat.NominalValue");
    CHECK(Three(house, new_set("5", "1"), new_set("6", "1")).clean().by_type("IfcPropertySet").size() == 2);
}

TEST_CASE("merge: an object's own copy of a shared set meets an edit of the shared one") {
    const std::string shared = house + "\n#43=IFCRELDEFINESBYPROPERTIES(@43,$,$,$,(#10,#11),#42);";
    const std::string own_copy = R"(#43=IFCRELDEFINESBYPROPERTIES(@43,$,$,$,(#10),#42);
        #50=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('60'),$);
        #51=IFCPROPERTYSET(@51,$,'Ratings',$,(#50,#41));
        #52=IFCRELDEFINESBYPROPERTIES(@52,$,$,$,(#11),#51);)";
    Three(shared, own_copy, "#41=IFCPROPERTYSINGLEVALUE('Sound',$,IFCLABEL('50'),$);").clean();
    const Three three(shared, own_copy, "#40=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('90'),$);");
    const MergeResult result = three.merged();
    CHECK(conflicts_in(result) == "both-changed Ratings.Fire.NominalValue");
    CHECK(result.report.conflicts.at(0).name == "South");
    CHECK(result.model.by_id(40)["NominalValue"].as_string() == "90");
    CHECK(differences(three.theirs, three.merged({.prefer = MergeSide::theirs}).model) == "");
}

TEST_CASE("merge: a list of objects is merged as diff3 merges lines") {
    std::string tasks;
    for (int id = 1; id <= 7; ++id)
        tasks.append("#")
            .append(std::to_string(id))
            .append("=IFCTASK(@")
            .append(std::to_string(id))
            .append(",$,'Task',$,$,$,$,$,$,.F.,$,$,$);\n");
    const auto nesting = [](const std::string& list) { return "#9=IFCRELNESTS(@9,$,$,$,#7,(" + list + "));"; };
    const auto merged = [&](const std::string& ours, const std::string& theirs) {
        const MergeResult result = Three(tasks + nesting("#1,#2,#3,#4"), nesting(ours), nesting(theirs)).merged();
        return conflicts_in(result) + (result.model.find(9) ? std::string(result.model.by_id(9)[5].raw()) : "");
    };
    CHECK(merged("#5,#1,#2,#3,#4", "#1,#2,#3,#6,#4") == "(#5,#1,#2,#3,#6,#4)");
    CHECK(merged("#2,#1,#3,#4", "#1,#2,#3,#4,#5") == "(#2,#1,#3,#4,#5)");
    CHECK(merged("#1,#3,#4", "#1,#2,#4") == "(#1,#4)");
    CHECK(merged("#1,#2", "#3,#4") == "");
    CHECK(merged("#1,#2,#3,#4,#5", "#2,#3,#4,#6") == "both-changed RelatedObjects(#2,#3,#4,#5)");
    CHECK(merged("#5,#1,#2,#3,#4", "#1,#2,#3,#4,#5") == "both-changed RelatedObjects(#5,#1,#2,#3,#4)");
    CHECK(merged("#2,#1,#3,#4", "#2,#3,#4,#1") == "both-changed RelatedObjects(#2,#1,#3,#4)");
}

TEST_CASE("merge: a set of numbers is merged by member") {
    const auto days = [](const std::string& list) {
        return "#1=IFCRECURRENCEPATTERN(.WEEKLY.,$,(" + list + "),$,$,$,$,$);";
    };
    CHECK(Three(days("1,2,3"), days("2,3,4"), days("5,2,1")).clean().by_id(1)[2].raw() == "(2,4,5)");
}

TEST_CASE("merge: a new entity takes the other side's edits that it has a place for") {
    const std::string slab = "#11=IFCSLAB(@11,$,'South',$,$,$,$,$,.FLOOR.);";
    CHECK(record(Three(house, "#11=IFCWALL(@11,$,'Rear',$,$,$,$,$,$);", slab).clean(), 11) ==
          with_global_ids("#11=IFCSLAB(@11,$,'Rear',$,$,$,$,$,.FLOOR.);"));
    CHECK(Three(house, "#11=IFCWALL(@11,$,'South',$,$,$,$,$,.SHEAR.);", slab).all_or_nothing() == "both-changed");
    CHECK(Three(house, "#50=IFCRELDEFINESBYTYPE(@50,$,$,$,(#11),#9);", slab).all_or_nothing() == "both-changed");
}

TEST_CASE("merge: a type's new entity meets a new occurrence") {
    const std::string typed = house + "\n#44=IFCRELDEFINESBYTYPE(@44,$,$,$,(#11),#9);";
    const Three three(typed,
                      "#11=IFCSLAB(@11,$,'South',$,$,$,$,$,$);\n#9=IFCSLABTYPE(@9,$,'Brick',$,$,$,$,$,$,.FLOOR.);",
                      "#44=IFCRELDEFINESBYTYPE(@44,$,$,$,(#10,#11),#9);");
    CHECK(three.merged().model.to_string() == three.ours.to_string());
    CHECK(conflicts_in(three.merged({.prefer = MergeSide::theirs})) == "both-changed");
}

TEST_CASE("merge: owner histories and the header never conflict") {
    const std::string people = R"(
        #1=IFCPERSON($,'Planner',$,$,$,$,$,$);
        #2=IFCORGANIZATION($,'Office',$,$,$);
        #3=IFCPERSONANDORGANIZATION(#1,#2,$);
        #4=IFCAPPLICATION(#2,'1','Editor','editor');
        #5=IFCOWNERHISTORY(#3,#4,$,.NOCHANGE.,$,$,$,100);
        #6=IFCGROUP(@6,#5,'A',$,$);)";
    const auto history = [](std::string_view time) {
        return "#7=IFCAPPLICATION(#2,'2','Other','other');\n#8=IFCOWNERHISTORY(#3,#4,$,.MODIFIED.," +
               std::string(time) + ",#3,#7,100);\n";
    };
    const Model model = Three(people, history("200") + "#6=IFCGROUP(@6,#8,'B',$,$);\n#9=IFCGROUP(@9,#8,'C',$,$);",
                              history("300") + "#6=IFCGROUP(@6,#8,'A','Text',$);", "IFC2X3")
                            .clean();
    CHECK(model.by_id(6)["OwnerHistory"].as_instance()["LastModifiedDate"].as_integer() == 300);
    CHECK(model.by_type("IfcApplication").size() == 2);

    Three three(people, "#5=IFCOWNERHISTORY(#3,#4,$,.MODIFIED.,200,$,$,100);",
                "#5=IFCOWNERHISTORY(#3,#4,$,.MODIFIED.,300,#3,$,100);", "IFC2X3");
    three.ours.header().set_name("ours.ifc");
    three.theirs.header().set_name("theirs.ifc");
    three.theirs.header().set_authors({"Planner"});
    const Model later = three.clean();
    CHECK(record(later, 5) == record(three.theirs, 5));
    CHECK(later.header().name() == "ours.ifc");
    CHECK(later.header().authors() == std::vector<std::string>{"Planner"});
}

}  // namespace
}  // namespace ifcstep::test::merges
