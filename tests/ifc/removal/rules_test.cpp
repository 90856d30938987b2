#include <ifcstep/remove.hpp>
#include <ifcstep/unused.hpp>

#include "ifc/removal/invariants.hpp"

namespace ifcstep::test {
namespace {

RemoveReport remove_whole(Model& model, std::initializer_list<Id> chosen) {
    return remove_instances(model, pick(model, chosen), {.with_unused = true});
}

std::string why_not(Model& model, std::initializer_list<Id> chosen) {
    return refusal(model, [&] { remove_whole(model, chosen); });
}

}  // namespace

TEST_CASE("what hangs on a removed grid or placement stays where it is") {
    Model model = halt();
    const Invariants invariants(model);
    SUBCASE("a grid placement becomes a local one") {
        const RemoveReport report = remove_whole(model, {50});
        CHECK(ids(report.restated) == "60");
        CHECK(model.by_id(60)["ObjectPlacement"].as_instance().is_a("IfcLocalPlacement"));
        CHECK(model.by_type("IfcGridAxis").empty());
    }
    SUBCASE("the placements within a removed one are restated") {
        CHECK(ids(remove_whole(model, {24, 25}).restated) == "26 37 42 50");
        CHECK(model.by_id(43)["PlacementRelTo"].as_id() == 23);
    }
    SUBCASE("a linear placement keeps its curve") {
        CHECK(remove_whole(model, {80, 95}).restated.empty());
        CHECK(model.find(90));
        CHECK(model.by_type("IfcAlignmentSegment").empty());
    }
    SUBCASE("or becomes a local one, if its outer placement goes") {
        CHECK(ids(remove_whole(model, {80, 95, 81}).restated) == "103");
        CHECK(model.by_type("IfcCurveSegment").empty());
    }
    SUBCASE("the leftovers may stay, and still nothing moves") {
        const Placement before = placement_of(model.by_id(60));
        model.remove(model.by_id(50));
        CHECK(placement_of(model.by_id(60)) == before);
        model.undo();
    }
    CHECK(invariants.broken_in(model) == "");
}

TEST_CASE("a removal that would move something is refused") {
    Model model = halt();
    CHECK(why_not(model, {43}) == "cannot remove #43=IFCLOCALPLACEMENT: #42=IFCWALL needs it for its ObjectPlacement");
    CHECK(contains(why_not(model, {5, 8, 151}), "#10=IFCAXIS2PLACEMENT3D needs it for its Axis"));
    CHECK(why_not(model, {2}) == "cannot remove #2=IFCUNITASSIGNMENT: the geometry of #1=IFCPROJECT is measured in it");
    CHECK(why_not(model, {80}) == "cannot remove #80=IFCALIGNMENT: #95=IFCALIGNMENT needs its horizontal layout");
    model.by_id(52).set("AxisCurve", model.create("IfcCircle", {model.by_id(87), 500.}));
    CHECK(why_not(model, {50}).starts_with("cannot remove #50=IFCGRID: #61=IFCGRIDPLACEMENT depends on it ("));
    CHECK(remove_whole(model, {50, 60}).restated.empty());
}

TEST_CASE("a placement in the plane is restated in the plane, and a cycle is refused") {
    Model model = model_of(R"(
#1=IFCCARTESIANPOINT((1.,2.));
#2=IFCAXIS2PLACEMENT2D(#1,$);
#3=IFCLOCALPLACEMENT($,#2);
#4=IFCLOCALPLACEMENT(#3,#2);
#5=IFCLOCALPLACEMENT(#4,#2);
#6=IFCANNOTATION('a',$,$,$,$,#5,$);
#7=IFCLOCALPLACEMENT(#8,#2);
#8=IFCLOCALPLACEMENT(#7,#2);
#9=IFCLOCALPLACEMENT(#8,#2);
)");
    remove_whole(model, {4});
    CHECK(model.by_id(5)["RelativePlacement"].as_instance().is_a("IfcAxis2Placement2D"));
    CHECK(placement_of(model.by_id(6)).origin == Placement::Vector{3, 6, 0});
    CHECK(contains(why_not(model, {7, 8}), "relative to itself"));
}

TEST_CASE("what the schema requires of an object that stays is kept, or the removal is refused") {
    Model model = halt();
    CHECK(why_not(model, {1}) == "cannot remove #1=IFCPROJECT: #20=IFCSITE needs it for its Decomposes");
    CHECK(why_not(model, {30}) ==
          "cannot remove #30=IFCRELAGGREGATES: #24=IFCBUILDINGSTOREY needs it for its Decomposes");
    CHECK(contains(why_not(model, {102, 103, 92}), "#88=IFCCURVESEGMENT needs it for its UsingCurves"));

    Model move = read(fixture("topics/move.ifc"));
    std::vector<Instance> moved = related(move.by_type("IfcMove").front(), "IfcRelAssignsToProcess");
    CHECK(contains(refusal(move, [&] { move.remove(moved, {.with_unused = true}); }), "needs it for its OperatesOn"));
}

TEST_CASE("a rule that was broken before does not stand in the way") {
    Model model = model_of(R"(
#1=IFCWALLSTANDARDCASE('a');
#2=IFCMATERIAL('Brick',$,$);
#3=IFCRELASSOCIATESMATERIAL('b',$,$,$,(#1),#2);
#4=IFCWALLSTANDARDCASE('c');
#5=IFCMATERIALLAYERSETUSAGE();
#6=IFCRELASSOCIATESMATERIAL('d',$,$,$,(#4),#5);
)");
    CHECK(ids(remove_whole(model, {2}).changes.removed) == "2 3");
    CHECK(contains(why_not(model, {5}), "#4=IFCWALLSTANDARDCASE needs it for its HasAssociations"));
}

TEST_CASE("parts and descriptions go with their object") {
    Model model = halt();
    const auto removed = [&](Id id) { return ids(remove_whole(model, {id}).changes.removed); };
    SUBCASE("a type's ports") { CHECK(removed(73) == "73 74 75 76"); }
    SUBCASE("a member's loads, and a support that holds nothing else") {
        CHECK(removed(151) == "151 152 153 154 156 157 158 159");
    }
    SUBCASE("references that have nothing but their document") { CHECK(removed(130) == "130 131 132 133 134"); }
    SUBCASE("a document with the last object that has it, or one of its references") {
        CHECK(removed(70) == "33 70 71 72 76 133");
        CHECK(removed(46) == "46 47 49 130 131 132 134");
    }
}

TEST_CASE("before IFC4 a document stays while one of its references is used") {
    Model model = model_of(R"(
#1=IFCWALL('a');
#2=IFCWALL('b');
#3=IFCDOCUMENTINFORMATION('D1','Handbook',$,(#4));
#4=IFCDOCUMENTREFERENCE('wall.pdf',$,$);
#5=IFCRELASSOCIATESDOCUMENT('c',$,$,$,(#1),#3);
#6=IFCRELASSOCIATESDOCUMENT('d',$,$,$,(#2),#4);
)",
                           "IFC2X3");
    CHECK(ids(remove_whole(model, {1}).changes.removed) == "1 5");
    CHECK(ids(remove_whole(model, {3}).changes.removed) == "3 4 6");
}

TEST_CASE("a record of the header cannot be removed") {
    Model model = tower();
    CHECK(contains(refusal(model, [&] { model.remove(model.header().records().at(0)); }), "record of the header"));
}

TEST_CASE("a removal reports progress, and changes nothing if it is cancelled at any point") {
    Model model = halt();
    const std::string before = model.to_string();
    for (const int allowed : {0, 1}) {
        int calls = 0;
        const Progress progress = [&](std::uint64_t, std::uint64_t) { return calls++ < allowed; };
        failure(ErrorKind::cancelled,
                [&] { model.remove(model.by_id(24), {.with_unused = true, .progress = progress}); });
        CHECK(model.to_string() == before);
    }
    bool is_complete = false;
    model.remove(model.by_id(24), {.progress = [&](std::uint64_t done, std::uint64_t total) {
                     is_complete = done == total && total > 0;
                     return true;
                 }});
    CHECK(is_complete);
}

TEST_CASE("a model can be taken apart without any rule") {
    Model model = halt();
    CHECK(ids(remove_unchecked(model, pick(model, {24, 44}))) == "30 31 32 48 49");
    CHECK(model.by_id(30)["RelatedObjects"].raw() == "()");
    CHECK(model.by_id(31)["RelatingObject"].is_null());
    const std::vector<Instance> link = pick(model, {40});
    CHECK(ids(find_unused(link)) == "40");
    CHECK(ids(find_unused(link, {.references_only = true})) == "37 38 40");
}

}  // namespace ifcstep::test
