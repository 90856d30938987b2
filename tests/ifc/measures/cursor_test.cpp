#include <ifcstep/units.hpp>

#include <numbers>

#include "support/models.hpp"

namespace ifcstep::test {
namespace {

/// In millimetres, degrees and Celsius, with a spare metre #6 and a circle #12, a line #15 and a polyline #16.
Model measured_model(std::string_view data, std::string_view schema = "IFC4X3_ADD2") {
    return model_of(std::string(R"(
#1=IFCPROJECT('0',$,$,$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3,#4,#8,#9));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'degree',#5);
#5=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),#7);
#6=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#7=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
#8=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
#9=IFCMONETARYUNIT('EUR');
#10=IFCCARTESIANPOINT((0.,0.));
#12=IFCCIRCLE($,2000.);
#15=IFCLINE(#10,$);
#16=IFCPOLYLINE((#10,#10,#10));
)")
                        .append(data),
                    schema);
}

void check_in_si(const Model& model, Id id, std::string_view attribute, const std::vector<double>& expected) {
    INFO('#', id, '.', attribute);
    const std::vector<MeasuredValue> values = measured_values(model.by_id(id), attribute);
    REQUIRE(values.size() == expected.size());
    for (std::size_t index = 0; index < values.size(); ++index)
        CHECK(values[index].in_si_units.value() == doctest::Approx(expected[index]).epsilon(1e-12).scale(0));
}

constexpr double quarter_turn = std::numbers::pi / 2;

}  // namespace

TEST_CASE("a number is in its own unit, else in the project's, else in SI") {
    const Model model = measured_model(R"(
#20=IFCPROPERTYSINGLEVALUE('Span',$,IFCLENGTHMEASURE(2.5),#6);
#21=IFCPROPERTYLISTVALUE('Mixed',$,(IFCPOSITIVELENGTHMEASURE(40.),IFCREAL(3.),IFCAREAMEASURE(2.),IFCLABEL('x')),$);
#22=IFCPROPERTYTABLEVALUE('Rise',$,(IFCLENGTHMEASURE(1.)),(IFCLENGTHMEASURE(2.)),$,$,#6,$);
#23=IFCPROPERTYENUMERATEDVALUE('Size',$,(IFCLENGTHMEASURE(3.)),#24);
#24=IFCPROPERTYENUMERATION('Sizes',(IFCLENGTHMEASURE(3.)),#6);
#25=IFCQUANTITYLENGTH('Length',$,#6,4.,$);
#26=IFCPROPERTYBOUNDEDVALUE('Price',$,IFCMONETARYMEASURE(9.),IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),$,$);
#27=IFCTIMESERIESVALUE((IFCLENGTHMEASURE(5.)));
#28=IFCREGULARTIMESERIES('Level',$,'','',.DISCRETE.,.MEASURED.,$,#6,60.,(#27));
#29=IFCTABLEROW((IFCLENGTHMEASURE(6.),IFCLENGTHMEASURE(7.),IFCLENGTHMEASURE(8.)),.F.);
#30=IFCTABLE($,(#29),(#31,#32));
#31=IFCTABLECOLUMN($,$,$,$,$);
#32=IFCTABLECOLUMN($,$,$,#6,$);
#33=IFCCARTESIANPOINTLIST2D(((1.,2.),(3,4.)),$);
)");
    const MeasuredValue span = measured_values(model.by_id(20), "NominalValue").at(0);
    CHECK(span.unit_type == "LENGTHUNIT");
    CHECK(id_of(span.unit) == 6);
    CHECK(span.in_project_units == 2500);
    check_in_si(model, 21, "ListValues", {0.04, 3, 2});
    check_in_si(model, 22, "DefiningValues", {0.001});
    check_in_si(model, 22, "DefinedValues", {2});
    check_in_si(model, 23, "EnumerationValues", {3});
    check_in_si(model, 25, "LengthValue", {4});
    check_in_si(model, 26, "LowerBoundValue", {293.15});
    check_in_si(model, 27, "ListValues", {5});
    check_in_si(model, 29, "RowCells", {0.006, 7, 0.008});
    check_in_si(model, 33, "CoordList", {0.001, 0.002, 0.003, 0.004});
    check_in_si(model, 5, "ValueComponent", {0.0174532925199433});

    const MeasuredValue price = measured_values(model.by_id(26), "UpperBoundValue").at(0);
    CHECK(id_of(price.unit) == 9);
    CHECK_FALSE(price.in_si_units);
    CHECK(price.in_project_units == 9);
    CHECK(contains(failure(ErrorKind::not_found, [&] { measured_values(model.by_id(12), "Radios"); }), "Radius"));
}

TEST_CASE("a parameter is measured as its curve or surface has it") {
    const Model model = measured_model(R"(
#20=IFCTRIMMEDCURVE(#12,(IFCPARAMETERVALUE(315.)),(#10,IFCPARAMETERVALUE(45.)),.T.,.PARAMETER.);
#21=IFCTRIMMEDCURVE(#15,(IFCPARAMETERVALUE(1.)),(IFCPARAMETERVALUE(6.)),.T.,.PARAMETER.);
#22=IFCCOMPOSITECURVE((#23,#24,#25),.F.);
#23=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#21);
#24=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#20);
#25=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#16);
#26=IFCSWEPTDISKSOLID(#22,8.,$,50.,97.);
#27=IFCCURVESEGMENT(.CONTINUOUS.,$,IFCLENGTHMEASURE(100.),IFCPARAMETERVALUE(90.),#12);
#28=IFCCYLINDRICALSURFACE($,1.);
#29=IFCRECTANGULARTRIMMEDSURFACE(#28,0.,0.,90.,3000.,.T.,.T.);
#30=IFCPOINTONSURFACE(#29,90.,500.);
#31=IFCSURFACEOFREVOLUTION(#32,$,$);
#32=IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#16);
#33=IFCPOINTONSURFACE(#31,90.,2.);
#34=IFCTRIMMEDCURVE(#34,(IFCPARAMETERVALUE(1.)),(IFCPARAMETERVALUE(2.)),.T.,.PARAMETER.);
#35=IFCCOMPOSITECURVE((#36,#36),.F.);
#36=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#35);
#37=IFCPOINTONCURVE(#35,3.);
)");
    check_in_si(model, 20, "Trim2", {quarter_turn / 2});
    check_in_si(model, 21, "Trim2", {6});
    check_in_si(model, 26, "StartParam", {5 + quarter_turn / 2});
    check_in_si(model, 26, "EndParam", {5 + quarter_turn + 2});
    check_in_si(model, 27, "SegmentStart", {0.1});
    check_in_si(model, 27, "SegmentLength", {quarter_turn});
    check_in_si(model, 29, "U2", {quarter_turn});
    check_in_si(model, 29, "V2", {3});
    check_in_si(model, 30, "PointParameterV", {0.5});
    check_in_si(model, 33, "PointParameterU", {quarter_turn});
    check_in_si(model, 33, "PointParameterV", {2});
    check_in_si(model, 34, "Trim2", {2});
    check_in_si(model, 37, "PointParameter", {3});
}

TEST_CASE("bare reals that depend on units are known") {
    const Model model = measured_model(R"(
#20=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,0.01,$,$);
#21=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#6);
#22=IFCMAPCONVERSION(#20,#21,500000.,6000000.,20.,1.,0.,0.001);
#23=IFCPOLYNOMIALCURVE($,(0.,1.),(2000.,0.5,0.001),$);
#24=IFCSTRUCTURALLOADTEMPERATURE($,15.,$,$);
#25=IFCLIGHTSOURCEPOSITIONAL($,$,$,$,$,1.,1.,2.,3.);
#26=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);
#27=IFCMAPCONVERSION(#20,#26,500000.,6000000.,20.,1.,0.,0.001);
#28=IFCMAPCONVERSION(#20,#26,5.E8,6.E9,20.,1.,0.,1.);
)");
    check_in_si(model, 20, "Precision", {1e-5});
    check_in_si(model, 20, "CoordinateSpaceDimension", {3});
    for (const Id conversion : {22, 27, 28}) {
        check_in_si(model, conversion, "Eastings", {500000});
        check_in_si(model, conversion, "Scale", {1});
    }
    check_in_si(model, 23, "CoefficientsY", {2, 0.5, 1});
    check_in_si(model, 24, "DeltaTConstant", {15});
    check_in_si(model, 25, "QuadricAttenuation", {3e6});
}

}  // namespace ifcstep::test
