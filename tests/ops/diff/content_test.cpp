// What a comparison by GlobalId sees, and how it names it.

#include <ifcstep/diff.hpp>
#include <ifcstep/print.hpp>

#include <numbers>

#include "exports.hpp"
#include "support/models.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

Model tower_holding(const std::string& records) { return replaced(tower(), {{"#150=", records + "\n#150="}}); }

std::string diff_after(const Model& before, Replacements replacements) {
    return export_diff(before, replaced(before, replacements));
}

/// Of the first difference: "A.B 1. 2. #47; A.C 3. 4. #47".
std::string details_after(const Model& before, Replacements replacements) {
    const Model after = replaced(before, replacements);
    const Diff found = diff(before, after, {.matching = Matching::global_id});
    std::string text;
    for (const Difference& detail : found.changed.at(0).differences.at(0).details) {
        text += (text.empty() ? "" : "; ") + detail.name;
        for (const auto& value : {detail.before, detail.after})
            text += ' ' + std::string(value ? value->raw() : "none");
        if (detail.holder) text += " #" + std::to_string(detail.holder->id());
    }
    return text;
}

}  // namespace

TEST_CASE("diff gives the way down to each value") {
    CHECK(details_after(tower(), {{"1000.,60.", "900.,50."}}) ==
          "Representations[1].Items[1].SweptArea.XDim 1000. 900. #85; Representations[1].Items[1].SweptArea.YDim 60. "
          "50. #85");
    CHECK(details_after(tower(), {{"0.1,0.4", "0.9,0.4"}}) ==
          "Representations[1].Items[1].IfcStyledItem.Styles[1].Styles[1].SurfaceColour.Red 0.1 0.9 #90");
    CHECK(details_after(tower(), {{"(#43,#55,#63)", "(#43,#63)"}}) ==
          "Representations[1].IfcPresentationLayerAssignment 'Walls' none #55");
    CHECK(details_after(tower(),
                        {{"(#133,#134)", "(#133,#139,#134)"}, {"#140=", "#139=IFCMATERIALLAYER(#132,5.);#140="}}) ==
          "RelatingMaterial.MaterialLayers[2] none #139 #135");
    CHECK(details_after(tower(), {{"'South wall'", "'North wall'"}}) == "");
}

TEST_CASE("diff sees what describes a shape, a material or a property") {
    const Model before = tower_holding(R"(
        #200=IFCSHAPEASPECT((#201),'Leaf',$,.T.,#82); #201=IFCSHAPEREPRESENTATION(#12,'Body','SweptSolid',(#84));
        #202=IFCMATERIALPROPERTIES('Timber',$,(#203),#132); #203=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('C24'),$);
        #204=IFCEXTERNALREFERENCERELATIONSHIP($,$,#205,(#121)); #205=IFCDOCUMENTREFERENCE($,'D1',$,$,#206);
        #206=IFCDOCUMENTINFORMATION('1','Measuring rules');)");
    CHECK(diff_after(before, {{"'Leaf'", "'Frame'"}}) == "80: Representation");
    CHECK(details_after(before, {{"C24", "C30"}}) ==
          "RelatingMaterial.Timber.Grade IFCLABEL('C24') IFCLABEL('C30') #132");
    CHECK(diff_after(before, {{"Measuring", "Other"}}) ==
          "40: Qto_WallBaseQuantities.Length.IfcExternalReferenceRelationship");
    CHECK(diff_after(before, {{"Tower parts", "Parts"}}) ==
          "40: IfcRelAssociatesClassification; 50: IfcRelAssociatesClassification");
}

TEST_CASE("diff sees the geometry of an annotation of IFC2X3, which only a styled item leads to") {
    const Model before = model_of(R"(#1=IFCANNOTATION('a',$,$,$,$,$,#2); #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
        #3=IFCSHAPEREPRESENTATION($,$,$,(#4)); #4=IFCANNOTATIONCURVEOCCURRENCE(#5,(),$); #5=IFCCIRCLE($,2.);)",
                                  "IFC2X3");
    CHECK(diff_after(before, {{"$,2.", "$,3."}}) == "1: Representation");
}

TEST_CASE("diff names properties by their paths, and tells namesakes apart") {
    const Model before = tower_holding(R"(
        #200=IFCPROPERTYSET('s',$,'3.1 Fire',$,(#201,#202));
        #201=IFCPROPERTYBOUNDEDVALUE('Heat',$,IFCREAL(9.),IFCREAL(1.),$,$);
        #202=IFCCOMPLEXPROPERTY('Outer',$,'Use',(#203)); #203=IFCPROPERTYSINGLEVALUE('Inner',$,IFCLABEL('deep'),$);
        #204=IFCRELDEFINESBYPROPERTIES('r',$,'Link',$,(#60),IFCPROPERTYSETDEFINITIONSET((#200,#210,#220)));
        #210=IFCPROPERTYSET('t',$,'Leaf',$,(#211,#212)); #220=IFCPROPERTYSET('u',$,'Leaf',$,(#221,#222));
        #211=IFCPROPERTYSINGLEVALUE('Side',$,IFCLABEL('left'),$); #212=IFCPROPERTYSINGLEVALUE('Width',$,IFCREAL(7.),$);
        #221=IFCPROPERTYSINGLEVALUE('Side',$,IFCLABEL('right'),$);
        #222=IFCPROPERTYSINGLEVALUE('Width',$,IFCREAL(3.),$);)");
    CHECK(diff_after(before, {{"'deep'", "'deeper'"}}) == "60: \"3.1 Fire\".Outer.Inner");
    CHECK(diff_after(before, {{"IFCREAL(9.)", "IFCREAL(8.)"}}) == "60: \"3.1 Fire\".Heat.UpperBoundValue");
    CHECK(diff_after(before, {{"'3.1 Fire',$", "'3.1 Fire','Checked'"}}) == "60: \"3.1 Fire\".Description");
    CHECK(diff_after(before, {{"IFCREAL(7.)", "IFCREAL(6.)"}}) == "60: Leaf.Width");
    CHECK(diff_after(before, {{"(#211,#212)", "(#211,#222)"}, {"(#221,#222)", "(#221,#212)"}}) ==
          "60: Leaf.Width Leaf.Width");
    // One set in place of two is the same properties.
    CHECK(diff_after(before, {{"(#211,#212)", "(#211,#212,#221,#222)"}, {",#220)", ")"}}) == "");
    CHECK(diff_after(before, {{"#220)", "#220,#230)"}, {"#220=", "#230=IFCPROPERTYSET('v',$,'Empty',$,());#220="}}) ==
          "60: Empty");
    // The south wall has its own.
    CHECK(diff_after(before, {{"'REI 60'", "'REI 30'"}}) ==
          "50: Pset_WallCommon.FireRating; 100: Pset_WallCommon.FireRating");
}

TEST_CASE("diff sees a member of a set whose entity it does not know") {
    const Model before = replaced(tower_holding("#200=IFCQUANTITYNOVEL('A',1.);"), {{"#122,#123", "#122,#123,#200"}});
    CHECK(diff_after(before, {{"'A',1.", "'A',2."}}) == "40: Qto_WallBaseQuantities.Quantities");
}

TEST_CASE("diff sees what a relationship says, however it is split") {
    const Model before = tower_holding(R"(
        #200=IFCTASK('t1'); #201=IFCTASK('t2'); #202=IFCTASK('t3'); #203=IFCTASK('t4');
        #204=IFCRELNESTS('n',$,$,$,#200,(#201,#202,#203));
        #205=IFCRELSEQUENCE('s',$,$,$,#201,#202,#206,.FINISH_START.,$);
        #206=IFCLAGTIME($,$,$,IFCDURATION('P1D'),.WORKTIME.);
        #207=IFCSPACE('sp'); #208=IFCRELSPACEBOUNDARY('b',$,$,$,#207,$,$,.VIRTUAL.,.INTERNAL.);)");
    CHECK(diff_after(before, {{"#140=", "#209=IFCRELASSOCIATESMATERIAL('again',$,$,$,(#80),#132);#140="}}) == "");
    CHECK(diff_after(before, {{"P1D", "P2D"}}) == "202: IfcRelSequence");
    CHECK(details_after(before, {{"P1D", "P2D"}}) == "TimeLag.LagValue IFCDURATION('P1D') IFCDURATION('P2D') #206");
    CHECK(diff_after(before, {{".INTERNAL.", ".EXTERNAL."}}) == "207: IfcRelSpaceBoundary");
    CHECK(diff_after(before, {{"(#201,#202,#203)", "(#201,#203,#202)"}}) == "200: IfcRelNests.RelatedObjects");
    CHECK(diff_after(before, {{"(#201,#202,#203)", "(#201,#203)"}}) == "202: IfcRelNests");
    CHECK(diff_after(before, {{"(#201,#202,#203));", "(#201));#209=IFCRELNESTS('m',$,$,$,#200,(#202,#203));"}}) == "");
    CHECK(diff_after(before, {{"(#40,#50,#80),#24);",
                               "(#40),#24);#209=IFCRELCONTAINEDINSPATIALSTRUCTURE('m',$,$,$,(#80,#50),#24);"}}) == "");
    CHECK(diff_after(before, {{"(#43,#55,#63),$);",
                               "(#43),$);#209=IFCPRESENTATIONLAYERASSIGNMENT('Walls',$,(#55,#63),$);"}}) == "");
}

TEST_CASE("diff sees what no object uses, but not leftovers that come and go") {
    const Model before = tower_holding(R"(#200=IFCMATERIAL('Tin',$,$); #201=IFCCARTESIANPOINT((7.,7.));
        #202=IFCPROPERTYSET('s',$,'Spare',$,(#203)); #203=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('old'),$);
        #204=IFCPROPERTYSETTEMPLATE('t',$,'Form',$,$,'IfcWall',(#205)); #205=IFCSIMPLEPROPERTYTEMPLATE('u',$,'B');
        #206=IFCMAPCONVERSION(#11,#207,1.,2.,3.,$,$,$); #207=IFCPROJECTEDCRS('EPSG:25832');)");
    CHECK(diff_after(before, {{"'Tin'", "'Lead'"}}) == "200: Name");
    CHECK(diff_after(before, {{"(7.,7.)", "(7.,8.)"}}) == "201: Coordinates");
    CHECK(diff_after(before, {{"'old'", "'new'"}}) == "202: A");
    CHECK(diff_after(before, {{"'IfcWall'", "'IfcSlab'"}}) == "204: ApplicableEntity");
    CHECK(diff_after(before, {{"25832", "25833"}}) == "206: TargetCRS");
    CHECK(diff_after(before, {{"#200=IFCMATERIAL('Tin',$,$);", ""}}) == "-1");
    CHECK(diff_after(before, {{"#201=IFCCARTESIANPOINT((7.,7.));", ""}}) == "");
    // Oak is now unused and tin is used, but neither has come or gone.
    CHECK(diff_after(before, {{"(#80),#132", "(#80),#200"}}) == "80: IfcRelAssociatesMaterial");
    // A context is not repeated for every shape in it.
    CHECK(diff_after(before, {{"1.E-05", "2.E-05"}}) == "1: RepresentationContexts");
    CHECK(diff_after(before, {{"#11,$,.MODEL_VIEW.", "#11,0.01,.MODEL_VIEW."}}) == "12: TargetScale");
}

TEST_CASE("diff says how a product has moved, and counts those that it takes along") {
    const Model before = tower();
    const Model after = replaced(before, {{"#25=IFCLOCALPLACEMENT(#23,#10)", "#25=IFCLOCALPLACEMENT(#23,#52)"}});
    const Diff found = diff(before, after, {.matching = Matching::global_id});
    REQUIRE(names_in(found.changed) == "24: ObjectPlacement");
    const Movement movement = found.changed[0].differences[0].movement.value();
    CHECK(movement.shift == std::array{5000., 300., 0.});
    CHECK(movement.unit == "mm");
    CHECK(movement.angle == doctest::Approx(std::numbers::pi / 2));
    CHECK(ids(movement.followers) == "40 50 70 80");

    // The parapet is placed anew, at the same spot.
    CHECK(diff_after(before, {{"#61=IFCLOCALPLACEMENT(#27,#10)", "#61=IFCLOCALPLACEMENT($,#28)"}}) == "");
    CHECK(diff_after(before, {{"#61=IFCLOCALPLACEMENT(#27,#10)", "#61=IFCLOCALPLACEMENT($,#10)"}}) ==
          "60: ObjectPlacement");
}

TEST_CASE("diff names the whole of a part that has changed") {
    const Model before = tower();
    Model after = tower();
    after.remove(after.by_id(70));
    const Diff found = diff(before, after, {.matching = Matching::global_id});
    REQUIRE(names_in(found.affected) == "40: IfcRelVoidsElement");
    CHECK(found.affected[0].differences[0].before->as_id() == 70);
    CHECK(!found.affected[0].differences[0].after);
}

TEST_CASE("diff pairs objects with one GlobalId by their content, and leaves owner histories out") {
    const auto model_with = [](const std::string& walls, const std::string& user) {
        return model_of(walls + "#7=IFCOWNERHISTORY(" + user + ",$,$,$,$,$,$,1);#8=IFCPERSON('A');#9=IFCPERSON('B');");
    };
    const Model before = model_with("#1=IFCWALL('a',#7,'One');#2=IFCWALL('a',#7,'Two');", "#8");
    CHECK(export_diff(before, model_with("#1=IFCWALL('a',$,'Two');#2=IFCWALL('a',#7,'One');", "#9")) == "");
    CHECK(export_diff(before, model_with("#1=IFCWALL('a',#7,'Two');", "#8")) == "-1");
}
