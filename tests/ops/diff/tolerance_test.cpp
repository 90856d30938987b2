// Rounding, units and defaults, and models that are hard to compare in linear time.

#include <ifcstep/diff.hpp>

#include "exports.hpp"
#include "support/models.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

/// A wall, #1, with one property. The project, #2, has a precision of 0.01 mm.
Model wall_with(const std::string& value_and_unit, const std::string& prefix = ".MILLI.") {
    return model_of(
        "#1=IFCWALL('w');#2=IFCPROJECT('p',$,$,$,$,$,$,(#3),#4);#4=IFCUNITASSIGNMENT((#5,#11));"
        "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3," +
        std::string(prefix == "$" ? "1.E-5" : "0.01") +
        ",$,$);"
        "#5=IFCSIUNIT(*,.LENGTHUNIT.," +
        prefix +
        ",.METRE.);#6=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);"
        "#7=IFCPROPERTYSINGLEVALUE('P',$," +
        value_and_unit +
        ");#8=IFCPROPERTYSET('s',$,'S',$,(#7));"
        "#9=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#8);#11=IFCMONETARYUNIT('EUR');"
        "#10=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);");
}

bool are_same_values(const std::string& type, const std::string& before, const std::string& after) {
    return export_diff(wall_with(type + '(' + before + "),$"), wall_with(type + '(' + after + "),$")).empty();
}

/// A wall whose shape has the items that begin at #10.
Model shape_of(const std::string& records, const std::string& items = "#10") {
    return model_of(
        "#1=IFCWALL('w',$,$,$,$,$,#2);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));"
        "#3=IFCSHAPEREPRESENTATION($,$,$,(" +
        items + "));" + records);
}

/// Each refers to the next. The one at `marked` has a radius of its own.
std::string ring_of(int length, int marked) {
    std::string records;
    for (int i = 0; i < length; ++i) {
        records += '#' + std::to_string(10 + i) + "=IFCOFFSETCURVE2D(#" + std::to_string(10 + (i + 1) % length) +
                   (i == marked ? ",2.,.F.);" : ",1.,.F.);");
    }
    return records;
}

}  // namespace

TEST_CASE("diff has a tolerance for each kind of number") {
    CHECK(are_same_values("IFCLENGTHMEASURE", "999.996", "1000.004"));
    CHECK(are_same_values("IFCLENGTHMEASURE", "-0.004", "0.004"));
    CHECK(!are_same_values("IFCLENGTHMEASURE", "1000.", "1000.02"));
    CHECK(!are_same_values("IFCLENGTHMEASURE", "5600000000.", "5600000000.02"));
    CHECK(are_same_values("IFCAREAMEASURE", "12.9", "12.90001"));
    CHECK(!are_same_values("IFCAREAMEASURE", "12.9", "12.901"));
    CHECK(!are_same_values("IFCVOLUMEMEASURE", "1.E-6", "1.1E-6"));
    CHECK(are_same_values("IFCPLANEANGLEMEASURE", "1.570796", "1.5707963267949"));
    CHECK(!are_same_values("IFCPLANEANGLEMEASURE", "1.5708", "1.5709"));
    CHECK(are_same_values("IFCNORMALISEDRATIOMEASURE", "0.498039", "0.498039215686275"));
    CHECK(are_same_values("IFCREAL", "0.3", "0.30000000000000004"));
    CHECK(!are_same_values("IFCREAL", "1234567890123.", "1234567890124."));
    CHECK(!are_same_values("IFCMONETARYMEASURE", "1000000.10", "1000000.11"));
    CHECK(!are_same_values("IFCVAPORPERMEABILITYMEASURE", "2.E-12", "2.1E-12"));
}

TEST_CASE("diff takes no precision that is coarser than a millimetre") {
    const Model before = replaced(wall_with("IFCLENGTHMEASURE(100.),$"), {{"3,0.01", "3,50."}});
    CHECK(export_diff(before, replaced(before, {{"(100.)", "(100.5)"}})) == "");
    CHECK(export_diff(before, replaced(before, {{"(100.)", "(101.5)"}})) == "1: S.P");
}

TEST_CASE("diff compares amounts, whatever their units") {
    const Model before = wall_with("IFCLENGTHMEASURE(250.),$");
    CHECK(export_diff(before, wall_with("IFCLENGTHMEASURE(0.25),$", "$")) == "");
    CHECK(export_diff(before, wall_with("IFCLENGTHMEASURE(25.),#6")) == "");
    CHECK(export_diff(before, wall_with("IFCLENGTHMEASURE(250.),#5")) == "");
    CHECK(export_diff(before, wall_with("IFCLENGTHMEASURE(250.),#6")) == "1: S.P");
    CHECK(export_diff(wall_with("IFCTHERMODYNAMICTEMPERATUREMEASURE(293.15),$"),
                      wall_with("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),#10")) == "");

    // Another unit with the same numbers.
    const Model after = replaced(before, {{".MILLI.", "$"}});
    const Diff found = diff(before, after, {.matching = Matching::global_id});
    REQUIRE(names_in(found.changed) == "1: S.P; 2: UnitsInContext");
    CHECK(found.changed[0].differences[0].before_unit == "mm");
    CHECK(found.changed[0].differences[0].after_unit == "m");
    // Converting the lengths does not hide another currency.
    CHECK(export_diff(before, replaced(wall_with("IFCLENGTHMEASURE(0.25),$", "$"), {{"EUR", "USD"}})) ==
          "2: UnitsInContext");
    const Model cost = wall_with("IFCMONETARYMEASURE(5.),$");
    CHECK(export_diff(cost, replaced(cost, {{"EUR", "USD"}})) == "1: S.P; 2: UnitsInContext");
}

TEST_CASE("diff takes a parameter on a line as a length") {
    const auto line_with = [](const std::string& prefix, const std::string& magnitude, const std::string& trim) {
        return shape_of("#10=IFCTRIMMEDCURVE(#11,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(" + trim +
                        ")),.T.,.PARAMETER.);"
                        "#11=IFCLINE($,#12);#12=IFCVECTOR($," +
                        magnitude +
                        ");#20=IFCPROJECT('p',$,$,$,$,$,$,$,#21);"
                        "#21=IFCUNITASSIGNMENT((#22));#22=IFCSIUNIT(*,.LENGTHUNIT.," +
                        prefix + ",.METRE.);");
    };
    const Model before = line_with(".MILLI.", "1.", "500.");
    CHECK(export_diff(before, line_with("$", "1.", "0.5")) == "");
    CHECK(export_diff(before, line_with("$", "0.001", "500.")) == "");
    CHECK(export_diff(before, line_with("$", "1.", "500.")) == "1: Representation; 20: UnitsInContext");
}

TEST_CASE("diff does not take the origin of a texture for a length") {
    const std::string texture =
        "#30=IFCIMAGETEXTURE(.T.,.T.,$,#31,$,'a.png');#31=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#32,$);"
        "#32=IFCCARTESIANPOINT((0.5,0.5));#9=";
    CHECK(export_diff(replaced(wall_with("IFCLENGTHMEASURE(250.),$"), {{"#9=", texture}}),
                      replaced(wall_with("IFCLENGTHMEASURE(0.25),$", "$"), {{"#9=", texture}})) == "");
}

TEST_CASE("diff takes a default that is spelled out for the default") {
    const std::string common =
        "#4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCDIRECTION((0.,0.,2.));#6=IFCDIRECTION((1.,0.,0.5));"
        "#7=IFCDIRECTION((0.,1.,0.));";
    const auto solid_at = [&](const std::string& axes) {
        return shape_of(common + "#10=IFCEXTRUDEDAREASOLID($,#11,#5,1.);#11=IFCAXIS2PLACEMENT3D(#4," + axes + ");");
    };
    const Model before = shape_of(common + "#10=IFCEXTRUDEDAREASOLID($,$,#5,1.);");
    CHECK(export_diff(before, solid_at("$,$")) == "");
    CHECK(export_diff(before, solid_at("#5,#6")) == "");
    CHECK(export_diff(before, replaced(before, {{"0.,0.,2.", "1.E-9,0.,1."}})) == "");
    CHECK(export_diff(before, solid_at("#5,#7")) == "1: Representation");
    CHECK(export_diff(solid_at("$,$"), solid_at("#7,$")) == "1: Representation");

    const auto mapped_by = [&](const std::string& scale) {
        return shape_of(common + "#10=IFCMAPPEDITEM($,#11);#11=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#4," + scale +
                        ",$);");
    };
    CHECK(export_diff(mapped_by("$"), mapped_by("1.")) == "");
    CHECK(export_diff(mapped_by("$"), mapped_by("1.001")) == "1: Representation");
}

TEST_CASE("diff matches a large set of rounded members in any order") {
    std::string records;
    std::string items;
    for (int i = 0; i < 8000; ++i) {
        // A lattice, 5 tolerances apart, with every point twice.
        const auto coordinate = [&](int stride) { return std::to_string(i / stride % 16 * 5) + ".E-5"; };
        records += '#' + std::to_string(10 + i) + "=IFCCARTESIANPOINT((" + coordinate(2) + ',' + coordinate(32) + ',' +
                   coordinate(512) + "));";
        items += (i > 0 ? ",#" : "#") + std::to_string(10 + i);
    }
    const Model before = shape_of(records, items);
    CHECK(diff(before, exported(before, {.rounding = 0.99e-5})).empty());

    const Model after = exported(replaced(before, {{"((0.E-5,", "((1.,"}}), {.rounding = 0.5e-5});
    const Diff found = diff(before, after);
    REQUIRE(names_in(found.changed) == "1: Representation");
    CHECK(found.changed[0].differences[0].details.size() == 1);
}

TEST_CASE("diff tells the members of a derived unit apart, though their factors are rounded") {
    const Model before =
        model_of(R"(#1=IFCDERIVEDUNIT((#2,#3),.USERDEFINED.,'U');#8=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
        #2=IFCDERIVEDUNITELEMENT(#4,1);#4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#6);
        #6=IFCMEASUREWITHUNIT(IFCREAL(0.3048),#8);
        #3=IFCDERIVEDUNITELEMENT(#5,1);#5=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'inch',#7);
        #7=IFCMEASUREWITHUNIT(IFCREAL(0.0254),#8);)");
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        CHECK(diff(before, exported(before, {seed, 1e-9}), {.matching = Matching::global_id}).empty());
    }
}

TEST_CASE("diff lists the first details of many") {
    const auto points_at = [](const std::string& height) {
        std::string rows = "(0.,0.)";
        for (int i = 0; i < 100; ++i) rows += ",(1.," + height + ')';
        return shape_of("#10=IFCCARTESIANPOINTLIST2D((" + rows + "));");
    };
    const Model before = points_at("1.");
    const Model after = points_at("2.");
    const Difference difference =
        diff(before, after, {.matching = Matching::global_id}).changed.at(0).differences.at(0);
    REQUIRE(difference.details.size() == 8);
    CHECK(difference.details[0].name == "Representations[1].Items[1].CoordList[2]");
    CHECK(difference.has_more_details);

    const Model longer = replaced(before, {{"(0.,0.)", "(0.,0.),(7.,7.)"}});
    const Difference gain = diff(before, longer, {.matching = Matching::global_id}).changed.at(0).differences.at(0);
    REQUIRE(gain.details.size() == 1);
    CHECK(!gain.details[0].before);
    CHECK(gain.details[0].after->raw() == "(7.,7.)");
}

TEST_CASE("diff compares cycles alike from wherever it enters them") {
    const std::string second =
        "#5=IFCWALL('v',$,$,$,$,$,#6);#6=IFCPRODUCTDEFINITIONSHAPE($,$,(#7));#7=IFCSHAPEREPRESENTATION($,$,$,(#13));";
    const Model before = shape_of(second + ring_of(5, 1));
    for (std::uint64_t seed = 0; seed < 8; ++seed) CHECK(diff(before, exported(before, {seed, 1e-9})).empty());
    CHECK(export_diff(before, shape_of(second + ring_of(5, 2))) == "1: Representation; 5: Representation");
    // Nothing leads to this one.
    CHECK(export_diff(shape_of(ring_of(3, 0), ""), shape_of(ring_of(3, 0), "")) == "");
    CHECK(export_diff(shape_of(ring_of(3, 0), ""), shape_of(ring_of(3, -1), "")) != "");
    // These make nine million pairs.
    CHECK(export_diff(shape_of(ring_of(3000, -1)), shape_of(ring_of(3001, -1))) == "1: Representation");
}

TEST_CASE("diff ends in a complex property that holds itself") {
    const Model before =
        replaced(wall_with("IFCLABEL('old'),$"), {{"(#7));", "(#20));#20=IFCCOMPLEXPROPERTY('C',$,'U',(#7,#20));"}});
    CHECK(export_diff(before, before) == "");
    CHECK(export_diff(before, replaced(before, {{"'old'", "'new'"}})).starts_with("1: S.C."));
}
