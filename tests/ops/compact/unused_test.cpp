#include "ops/compact/compacted.hpp"

namespace ifcstep::test::compacting {

TEST_CASE("compact drops geometry, placements, properties and people that nothing uses") {
    CHECK(after_dropping(R"(#1=IFCCARTESIANPOINT((0.,0.,0.));
#2=IFCAXIS2PLACEMENT3D(#1,$,$);
#3=IFCLOCALPLACEMENT($,#2);
#4=IFCWALL('1',$,$,$,$,#3,$,$,$);
#5=IFCLOCALPLACEMENT(#3,#2);
#6=IFCPROPERTYSINGLEVALUE('A',$,$,#7);
#7=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#8=IFCPERSON($,'Name',$,$,$,$,$,$);
#9=IFCPERSONANDORGANIZATION(#8,$,$);
#10=IFCOWNERHISTORY(#9,$,$,$,$,$,$,0);
#11=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);
#12=IFCLOCALPLACEMENT(#13,#2);
#13=IFCLOCALPLACEMENT(#12,#2);)") == "1 2 3 4");
}

TEST_CASE("compact keeps libraries, and what only points outwards") {
    CHECK(after_dropping(R"(#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,$);
#2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,$,.MODEL_VIEW.,$);
#3=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);
#4=IFCMAPCONVERSION(#1,#3,0.,0.,0.,$,$,$);
#5=IFCMATERIAL('Oak',$,$);
#6=IFCPROPERTYSINGLEVALUE('A',$,$,$);
#7=IFCMATERIALPROPERTIES('P',$,(#6),#5);
#8=IFCCLASSIFICATION($,$,$,'C',$,$,$);
#9=IFCCLASSIFICATIONREFERENCE($,'1',$,#8,$,$);
#10=IFCWALLTYPE('1',$,$,$,$,$,$,$,$,.SHEAR.);
#11=IFCPROPERTYSET('2',$,'P',$,(#6));
#12=IFCSURFACESTYLE('Red',.BOTH.,$);
#13=IFCCIRCLEPROFILEDEF(.AREA.,'D20',$,10.);
#14=IFCSPHERE($,1.);
#15=IFCSTYLEDITEM(#14,(#12),$);
#16=IFCREPRESENTATIONMAP($,#17);
#17=IFCSHAPEREPRESENTATION(#2,$,$,$);
#18=IFCSHAPEREPRESENTATION(#2,$,$,$);
#19=IFCSHAPEASPECT((#18),'Frame',$,.T.,#16);)") == "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19");
    CHECK(after_dropping(R"(#1=IFCCLASSIFICATION('S','1',$,'C');
#2=IFCCLASSIFICATIONNOTATIONFACET('1');
#3=IFCCLASSIFICATIONITEM(#2,#1,'Walls');)",
                         "IFC2X3") == "1 2 3");
}

TEST_CASE("compact takes the shape of a deleted product with its styled items, and off its layers") {
    const Model model = model_of(R"(#1=IFCSURFACESTYLE('Red',.BOTH.,$);
#9=IFCCIRCLEPROFILEDEF(.AREA.,'D20',$,10.);
#10=IFCEXTRUDEDAREASOLID(#9,$,$,1.);
#11=IFCSTYLEDITEM(#10,(#1),$);
#12=IFCSHAPEREPRESENTATION($,$,$,(#10));
#13=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));
#20=IFCSHAPEREPRESENTATION($,$,$,$);
#21=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));
#22=IFCWALL('1',$,$,$,$,$,#21,$,$);
#30=IFCPRESENTATIONLAYERASSIGNMENT('Both',$,(#12,#20),$);
#31=IFCPRESENTATIONLAYERASSIGNMENT('Gone',$,(#10),$);)");
    const Model result = compacted(model);
    CHECK(listed_ids(result) == "1 20 21 22 30");
    CHECK(result.by_id(30)["AssignedItems"].raw() == "(#20)");
    CHECK(means_the_same(model, result));
    CHECK(listed_ids(compacted(model, {.drop_unused = false})) == listed_ids(model));
}

TEST_CASE("compact keeps an unused owner if what stays needs one") {
    CHECK(after_dropping(R"(#1=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,$);
#2=IFCCOMPOSITECURVE((#1),.F.);
#3=IFCCOMPOSITECURVE((#1),.T.);
#4=IFCSHAPEREPRESENTATION($,$,$,(#1));
#5=IFCREPRESENTATIONMAP($,#4);
#6=IFCPRODUCTDEFINITIONSHAPE($,$,(#4));)") == "1 2 4 5");
}

TEST_CASE("compact drops an owner that uniting has made needless") {
    CHECK(listed_ids(compacted(model_of(R"(#1=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,$);
#2=IFCCOMPOSITECURVE((#1),.F.);
#3=IFCSHAPEREPRESENTATION($,$,$,(#1));
#4=IFCREPRESENTATIONMAP($,#3);
#5=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,$);
#6=IFCCOMPOSITECURVE((#5),.T.);
#7=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,'Named',#6);)"))) == "1 3 4 6 7");
}

}  // namespace ifcstep::test::compacting
