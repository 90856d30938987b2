#include "ops/compact/compacted.hpp"

namespace ifcstep::test::compacting {

TEST_CASE("compact unites what is equal however it is spelled, and keeps the shortest id") {
    const Model model = model_of(R"(#100=IFCCARTESIANPOINT((1.0,-0.)); /* first */
#7=IFCCARTESIANPOINT((1.E0, 0.));
#8=IFCCARTESIANPOINT((1.,1.E-300));
#9= IFCPOLYLINE( (#100, #8, #7) );
#10=IFCMATERIAL('\X\E9',$,$);
#11=IFCMATERIAL('\X2\00E9\X0\',$,$);
#12=IFCMATERIAL('#100',$,$);
#13=IFCDIRECTION((1.,0.));)");
    const Model result = compacted(model, {.drop_unused = false});
    CHECK(listed_ids(result) == "7 8 9 10 12 13");
    CHECK(result.by_id(9).raw() == "#9= IFCPOLYLINE( (#7, #8, #7) );");
    CHECK(result.by_id(12).raw() == model.by_id(12).raw());
    CHECK(contains(result.to_string(), "/* first */"));
}

TEST_CASE("compact tells the types of values apart, and a list from a set") {
    CHECK(after_uniting(R"(#1=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);
#2=IFCPROPERTYSINGLEVALUE('A',$,IFCTEXT('x'),$);
#3=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);
#4=IFCCOMPLEXPROPERTY('C',$,'u',(#1,#2));
#5=IFCCOMPLEXPROPERTY('C',$,'u',(#2,#3));
#6=IFCCARTESIANPOINT((0.,0.));
#7=IFCCARTESIANPOINT((1.,0.));
#8=IFCPOLYLINE((#6,#7));
#9=IFCPOLYLINE((#7,#6));
#10=IFCRECURRENCEPATTERN(.WEEKLY.,$,(1,2),$,$,$,$,$);
#11=IFCRECURRENCEPATTERN(.WEEKLY.,$,(2,1),$,$,$,$,$);)") == "1 2 4 6 7 8 9 10");
}

TEST_CASE("compact keeps two members of a set apart, however deep the cause of their equality") {
    const Model result = compacted(model_of(R"(#1=IFCCARTESIANPOINT((0.,0.,0.));
#2=IFCCARTESIANPOINT((0.,0.,0.));
#3=IFCAXIS2PLACEMENT3D(#1,$,$);
#4=IFCAXIS2PLACEMENT3D(#2,$,$);
#5=IFCSPHERE(#3,1.);
#6=IFCSPHERE(#4,1.);
#7=IFCSHAPEREPRESENTATION($,$,$,(#6,#5));
#8=IFCCARTESIANPOINT((0.,0.,0.));
#9=IFCCARTESIANPOINT((0.,0.,0.));
#10=IFCCARTESIANPOINT((1.,0.,0.));
#11=IFCPOLYLOOP((#8,#10,#9));)"),
                                   {.drop_unused = false});
    CHECK(listed_ids(result) == "1 3 5 6 7 9 10 11");
    CHECK(result.by_id(11)[0].raw() == "(#1,#10,#9)");
}

TEST_CASE("compact shares a whole solid, but welds no two") {
    constexpr std::string_view two_solids = R"(#1=IFCCARTESIANPOINT((0.,0.,0.));
#2=IFCCARTESIANPOINT((1.,0.,0.));
#3=IFCCARTESIANPOINT((0.,1.,0.));
#10=IFCPOLYLOOP((#1,#2,#3));
#11=IFCFACEOUTERBOUND(#10,.T.);
#12=IFCFACE((#11));
#13=IFCCLOSEDSHELL((#12));
#14=IFCFACETEDBREP(#13);
#20=IFCPOLYLOOP((#1,#2,#3));
#21=IFCFACEOUTERBOUND(#20,.T.);
#22=IFCFACE((#21));
#24=IFCFACETEDBREP(#23);
)";
    const auto with = [&](std::string_view more) { return after_uniting(std::string(two_solids).append(more)); };
    CHECK(with("#23=IFCCLOSEDSHELL((#22));") == "1 2 3 10 11 12 13 14");
    CHECK(with("#23=IFCCLOSEDSHELL((#22,#30));#30=IFCFACE($);") == "1 2 3 10 11 12 13 14 20 21 22 24 23 30");
    CHECK(with("#23=IFCCLOSEDSHELL((#22));#30=IFCOPENSHELL((#22));") == "1 2 3 10 11 12 13 14 20 21 22 24 23 30");
}

TEST_CASE("compact goes on when uniting leaves a part with one owner") {
    CHECK(after_uniting(R"(#1=IFCCLOSEDSHELL($);
#2=IFCFACETEDBREP(#1);
#3=IFCFACETEDBREP(#1);
#4=IFCCLOSEDSHELL($);
#5=IFCFACETEDBREP(#4);)") == "1 2");
}

TEST_CASE("compact unites items only if they are described alike") {
    CHECK(after_uniting(R"(#1=IFCSURFACESTYLE('Red',.BOTH.,$);
#2=IFCSURFACESTYLE('Red',.BOTH.,$);
#3=IFCSURFACESTYLE('Blue',.BOTH.,$);
#10=IFCSPHERE($,1.);
#11=IFCSTYLEDITEM(#10,(#1),$);
#20=IFCSPHERE($,1.);
#21=IFCSTYLEDITEM(#20,(#2),$);
#30=IFCSPHERE($,1.);
#31=IFCSTYLEDITEM(#30,(#3),$);
#40=IFCSPHERE($,1.);
#50=IFCSPHERE($,1.);
#51=IFCSPHERE($,1.);
#52=IFCPRESENTATIONLAYERASSIGNMENT('A',$,(#50,#51),$);
#60=IFCSPHERE($,1.);
#61=IFCSTYLEDITEM(#60,(#1),$);
#62=IFCSTYLEDREPRESENTATION($,$,$,(#61));)") == "1 3 10 11 30 31 40 50 51 52 60 61 62");
}

TEST_CASE("compact unites materials together with their styles, properties and layers") {
    const auto material = [](const std::string& tens, const std::string& density) {
        std::string text = R"(#@0=IFCMATERIAL('Oak',$,$);
#@1=IFCSURFACESTYLE('Brown',.BOTH.,$);
#@2=IFCSTYLEDITEM($,(#@1),$);
#@3=IFCSTYLEDREPRESENTATION($,$,$,(#@2));
#@4=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#@3),#@0);
#@5=IFCMATERIALPROPERTIES('P',$,(#@6),#@0);
#@7=IFCMATERIALLAYER(#@0,10.,$,$,$,$,$);
#@8=IFCMATERIALLAYERSET((#@7),$,$);
#@6=IFCPROPERTYSINGLEVALUE('Density',$,IFCREAL()" +
                           density + "),$);\n";
        for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@')) text.replace(at, 1, tens);
        return text;
    };
    CHECK(after_uniting(material("1", "700.") + material("2", "700.")) == "10 11 12 13 14 15 17 18 16");
    CHECK(after_uniting(material("1", "700.") + material("2", "800.")) ==
          "10 11 12 13 14 15 17 18 16 20 23 24 25 27 28 26");
}

TEST_CASE("compact shares a property only where the release allows it") {
    constexpr std::string_view data = R"(#1=IFCPROPERTYSINGLEVALUE('A',$,$,$);
#2=IFCPROPERTYSINGLEVALUE('A',$,$,$);
#3=IFCPROPERTYSINGLEVALUE('A',$,$,$);
#4=IFCCOMPLEXPROPERTY('C',$,'u',(#2));
#5=IFCCOMPLEXPROPERTY('D',$,'u',(#3));)";
    CHECK(after_uniting(data, "IFC4") == "1 4 5");
    CHECK(after_uniting(data, "IFC2X3") == "1 2 3 4 5");
}

TEST_CASE("compact leaves each object its identity, placement, shape and own parts") {
    CHECK(after_uniting(R"(#1=IFCAXIS2PLACEMENT3D($,$,$);
#2=IFCAXIS2PLACEMENT3D($,$,$);
#3=IFCLOCALPLACEMENT($,#1);
#4=IFCLOCALPLACEMENT($,#2);
#5=IFCSHAPEREPRESENTATION($,$,$,$);
#6=IFCSHAPEREPRESENTATION($,$,$,$);
#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#5));
#8=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));
#9=IFCWALL('1',$,$,$,$,#3,#7,$,$);
#10=IFCWALL('2',$,$,$,$,#4,#8,$,$);
#11=IFCPROPERTYSET('3',$,'P',$,$);
#12=IFCPROPERTYSET('3',$,'P',$,$);
#13=IFCPOSTALADDRESS($,$,$,$,$,$,'Town',$,$,$);
#14=IFCPOSTALADDRESS($,$,$,$,$,$,'Town',$,$,$);
#15=IFCBUILDING('4',$,$,$,$,$,$,$,$,$,$,#13);
#16=IFCBUILDING('5',$,$,$,$,$,$,$,$,$,$,#14);)") == "1 3 4 5 6 7 8 9 10 11 12 13 14 15 16");
}

TEST_CASE("compact unites what relationships name") {
    CHECK(after_uniting(R"(#1=IFCMATERIAL('Oak',$,$);
#2=IFCMATERIAL('Oak',$,$);
#3=IFCOWNERHISTORY($,$,$,$,$,$,$,0);
#4=IFCOWNERHISTORY($,$,$,$,$,$,$,0);
#5=IFCRELASSOCIATESMATERIAL('1',#3,$,$,$,#1);
#6=IFCRELASSOCIATESMATERIAL('2',#4,$,$,$,#2);)") == "1 3 5 6");
}

TEST_CASE("compact leaves each curve of an alignment its own segments") {
    CHECK(after_uniting(R"(#1=IFCCURVESEGMENT(.CONTINUOUS.,$,$,$,$);
#2=IFCCURVESEGMENT(.CONTINUOUS.,$,$,$,$);
#3=IFCCOMPOSITECURVE((#1),.F.);
#4=IFCGRADIENTCURVE((#2),.F.,#3,$);)",
                        "IFC4X3_ADD2") == "1 2 3 4");
}

TEST_CASE("compact keeps numbers apart that are read in another frame or unit") {
    CHECK(after_uniting(R"(#1=IFCCARTESIANPOINT((1.,0.));
#2=IFCPOLYLINE((#1));
#3=IFCCARTESIANPOINT((1.,0.));
#4=IFCPOLYLINE((#3));
#5=IFCPCURVE($,#4);
#6=IFCCARTESIANPOINT((1.,0.));
#7=IFCPOLYLINE((#6));
#8=IFCPCURVE($,#7);
#10=IFCTABLEROW((IFCREAL(1.)),$);
#11=IFCTABLEROW((IFCREAL(1.)),$);
#12=IFCTABLE('A',(#10),$);
#13=IFCTABLE('B',(#11),$);
#20=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(2.),$);
#21=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(2.),$);
#22=IFCPROPERTYSET('1',$,'Drawing',$,(#20));
#23=IFCPROPERTYSET('2',$,'ePset_MapConversion',$,(#21));)") == "1 2 3 4 5 10 11 12 13 20 21 22 23");
}

TEST_CASE("compact knows in every release that a layer has one layer set") {
    for (const std::string_view release : Schema::builtin_names()) {
        CAPTURE(release);
        Model model(release);
        for (const std::string_view name : {"A", "A", "B"}) {
            const Instance material = model.create("IfcMaterial", {"Oak"});
            const Instance layer = model.create("IfcMaterialLayer", {material, 10.});
            model.create("IfcMaterialLayerSet", {Input::list({layer}), name});
        }
        CHECK(listed_ids(compacted(model)) == "1 2 3 8 9");
    }
}

}  // namespace ifcstep::test::compacting
