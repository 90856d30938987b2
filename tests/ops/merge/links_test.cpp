#include <ifcstep/relationships.hpp>

#include "ops/merge/versions.hpp"

namespace ifcstep::test::merges {
namespace {

const std::string north_alone = "#8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@8,$,$,$,(#10),#5);\n";

TEST_CASE("merge: an edit at any depth meets the removal of its object") {
    CHECK(Three(house, without_north, "#10=IFCWALL(@10,$,'Rear',$,$,#22,#35,$,$);").all_or_nothing() ==
          "removed-and-changed Name");
    CHECK(Three(house, without_north, "#31=IFCCARTESIANPOINT((6.,0.));").all_or_nothing() ==
          "removed-and-changed Representation.Axis.Items.Points.Coordinates");
    CHECK(Three(house, without_north, "#40=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('90'),$);").all_or_nothing() ==
          "removed-and-changed Ratings.Fire.NominalValue");
    const std::string leaving_parts = "-10 -43\n#8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@8,$,$,$,(#11),#5);";
    CHECK(conflicts_in(Three(house, leaving_parts, "#20=IFCCARTESIANPOINT((6.,0.,0.));").merged()) ==
          "removed-and-changed ObjectPlacement.RelativePlacement.Location.Coordinates");
    CHECK(!Three(house, without_north, "-31\n#32=IFCPOLYLINE((#30,#50));\n#50=IFCCARTESIANPOINT((4.,0.));")
               .clean()
               .find(50));
}

TEST_CASE("merge: a new reference meets the removal of its target") {
    CHECK(Three(house, "-9", "#50=IFCRELDEFINESBYTYPE(@50,$,$,$,(#11),#9);").all_or_nothing() == "removed-and-used");
    const std::string opening = R"(#50=IFCLOCALPLACEMENT(#22,#3);
        #51=IFCOPENINGELEMENT(@51,$,$,$,$,#50,$,$,$);
        #52=IFCRELVOIDSELEMENT(@52,$,$,$,#10,#51);)";
    const Three voided(house, without_north, opening);
    CHECK(voided.all_or_nothing() == "removed-and-used");
    CHECK(voided.merged().report.warnings.at(0).rule == "left-out");
    CHECK(Three(house, "-6\n#7=IFCRELAGGREGATES(@7,$,$,$,#1,(#5));",
                north_alone + "#50=IFCRELCONTAINEDINSPATIALSTRUCTURE(@50,$,$,$,(#11),#6);")
              .merged()
              .model.by_id(8)["RelatedElements"]
              .raw() == "(#10,#11)");
    CHECK(Three(house, without_north, "#50=IFCLOCALPLACEMENT($,#21);\n#11=IFCWALL(@11,$,'South',$,$,#50,$,$,$);")
              .clean()
              .find(20));
}

TEST_CASE("merge: a storey whose removal loses gets its contents back") {
    const std::string removed =
        "-5\n#7=IFCRELAGGREGATES(@7,$,$,$,#1,(#6));\n-8\n#50=IFCRELCONTAINEDINSPATIALSTRUCTURE(@50,$,$,$,(#10,#11),#6)"
        ";";
    const std::string nested =
        house + "\n#7=IFCRELAGGREGATES(@7,$,$,$,#1,(#6));\n#44=IFCRELAGGREGATES(@44,$,$,$,#6,(#5));";
    const std::string renamed = "#5=IFCBUILDINGSTOREY(@5,$,'Cellar',$,$,$,$,$,$,$);";
    CHECK(Three(nested, removed + "\n-44", renamed).all_or_nothing() == "removed-and-changed Name");
    // A move to another storey is a change of its own.
    const Model moved = Three(house, removed, renamed).merged({.prefer = MergeSide::theirs}).model;
    CHECK(id_of(container_of(moved.by_id(10))) == 6);
    CHECK(id_of(whole_of(moved.by_id(5))) == 1);
}

TEST_CASE("merge: a relationship goes with its last member, and stays for a new one") {
    const std::string typed = house + "\n#44=IFCRELDEFINESBYTYPE(@44,$,$,$,(#10,#11),#9);";
    const auto typing = [](const std::string& list) { return "#44=IFCRELDEFINESBYTYPE(@44,$,$,$,(" + list + "),#9);"; };
    CHECK(!Three(typed, typing("#10"), typing("#11")).clean().find(44));
    CHECK(Three(typed + '\n' + typing("#10"), "-44", typing("#10,#11")).clean().by_id(44)[4].raw() == "(#11)");
    CHECK(Three(typed + '\n' + typing("#10"), typing("#10,#11"), "-44").clean().by_id(44)[4].raw() == "(#11)");
    const std::string other_type =
        "#50=IFCWALLTYPE(@50,$,'Stone',$,$,$,$,$,$,.STANDARD.);\n#44=IFCRELDEFINESBYTYPE(@44,$,$,$,(#10),#50);";
    CHECK(conflicts_in(Three(typed + '\n' + typing("#10"), other_type, typing("#10,#11")).merged()) ==
          "both-changed RelatingType");
}

TEST_CASE("merge: an object has one container, one type and one filling") {
    const std::string third =
        house + "\n#44=IFCBUILDINGSTOREY(@44,$,'Roof',$,$,$,$,$,$,$);\n#7=IFCRELAGGREGATES(@7,$,$,$,#1,(#5,#6,#44));";
    const auto moved = [](const std::string& global_id, const std::string& storey) {
        return north_alone + "#50=IFCRELCONTAINEDINSPATIALSTRUCTURE(@" + global_id + ",$,$,$,(#11),#" + storey + ");";
    };
    const Three three(third, moved("50", "6"), moved("51", "44"));
    CHECK(three.all_or_nothing() == "two-owners ContainedInStructure");
    const MergeConflict conflict = three.merged().report.conflicts.at(0);
    CHECK(conflict.name == "South");
    CHECK(conflict.base == "#5 IfcBuildingStorey \"Ground\"");
    CHECK(conflict.theirs == "#44 IfcBuildingStorey \"Roof\"");
    CHECK(Three(third, moved("50", "6"), moved("51", "6")).clean().size() == three.ours.size());

    const std::string placed = third +
                               "\n#45=IFCLOCALPLACEMENT($,#3);\n#11=IFCWALL(@11,$,'South',$,$,#45,$,$,$);\n"
                               "#46=IFCLOCALPLACEMENT($,#3);\n#44=IFCBUILDINGSTOREY(@44,$,'Roof',$,$,#46,$,$,$,$);";
    CHECK(Three(placed, moved("50", "6"), moved("51", "44") + "\n#45=IFCLOCALPLACEMENT(#46,#21);").all_or_nothing() ==
          "two-owners ContainedInStructure");

    const std::string types = house + "\n#44=IFCWALLTYPE(@44,$,'Stone',$,$,$,$,$,$,.STANDARD.);";
    const std::string brick = "#50=IFCRELDEFINESBYTYPE(@50,$,$,$,(#11),#9);";
    CHECK(Three(types, brick, "#50=IFCRELDEFINESBYTYPE(@51,$,$,$,(#11),#44);").all_or_nothing() ==
          "two-owners IsTypedBy");
    CHECK(Three(types, brick, "#50=IFCRELDEFINESBYTYPE(@51,$,$,$,(#10),#9);").clean().by_id(50)[4].raw() ==
          "(#11,#10)");

    const std::string voided =
        house + "\n#44=IFCOPENINGELEMENT(@44,$,$,$,$,$,$,$,$);\n#45=IFCRELVOIDSELEMENT(@45,$,$,$,#10,#44);";
    const auto door = [](const std::string& global_id) {
        return "#50=IFCDOOR(@" + global_id + "0,$,$,$,$,$,$,$,$,$,$,$,$);\n#51=IFCRELFILLSELEMENT(@" + global_id +
               "1,$,$,$,#44,#50);";
    };
    CHECK(Three(voided, door("5"), door("6")).all_or_nothing() == "two-owners HasFillings");
}

TEST_CASE("merge: an element is put in a storey or in an assembly, not in both") {
    const std::string data = house + "\n#44=IFCELEMENTASSEMBLY(@44,$,'Frame',$,$,$,$,$,$,$);";
    const std::string moved = north_alone + "#50=IFCRELCONTAINEDINSPATIALSTRUCTURE(@50,$,$,$,(#11),#6);";
    const std::string assembled = "#50=IFCRELAGGREGATES(@51,$,$,$,#44,(#11));";
    const Three three(data, moved, north_alone + assembled);
    CHECK(three.all_or_nothing() == "two-owners ContainedInStructure");
    const MergeResult swapped = merge(three.base, three.theirs, three.ours);
    CHECK(swapped.report.conflicts.at(0).base == "#5 IfcBuildingStorey \"Ground\"");
    CHECK(Three(data + '\n' + north_alone, assembled, moved).all_or_nothing() == "two-owners Decomposes");
    // A side that leaves its part in a storey has meant it to have both.
    Three(data, moved, assembled).clean();
}

TEST_CASE("merge: two moves make no cycle") {
    CHECK(Three(house, "#50=IFCRELAGGREGATES(@50,$,$,$,#10,(#11));", "#50=IFCRELAGGREGATES(@51,$,$,$,#11,(#10));")
              .all_or_nothing() == "cycle IfcRelAggregates");
    const std::string placed = house + "\n#44=IFCLOCALPLACEMENT($,#3);\n#11=IFCWALL(@11,$,'South',$,$,#44,$,$,$);";
    CHECK(Three(placed, "#44=IFCLOCALPLACEMENT(#22,#3);", "#22=IFCLOCALPLACEMENT(#44,#21);").all_or_nothing() ==
          "cycle ObjectPlacement.PlacementRelTo");
    const auto under = [](const std::string& top, const std::string& other) {
        return "#7=IFCRELAGGREGATES(@7,$,$,$,#1,(#" + top + "));\n#50=IFCRELAGGREGATES(@5" + top + ",$,$,$,#" + top +
               ",(#" + other + "));";
    };
    const Model model = Three(house, under("5", "6"), under("6", "5")).merged().model;
    CHECK(id_of(whole_of(model.by_id(5))) == 1);
    CHECK(id_of(whole_of(model.by_id(6))) == 5);
}

}  // namespace
}  // namespace ifcstep::test::merges
