#include <ifcstep/placement.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include "support/models.hpp"

namespace ifcstep::test {

TEST_CASE("a project's units give scales and symbols") {
    Model model = tower();
    CHECK(length_scale(model) == 0.001);
    CHECK(unit_scale(model, "MassUnit") == 1);
    CHECK(id_of(project_unit(model, "AREAUNIT")) == 4);
    CHECK(contains(failure(ErrorKind::not_found, [&] { project_unit(model, "LENGTH"); }), "LENGTH"));
    CHECK(unit_symbol(unit_of(*find_property(model.by_id(40), "Qto_WallBaseQuantities", "NetVolume")).value()) == "m³");
    CHECK(!unit_of(*find_property(model.by_id(40), "Survey", "Year")));
    set_property(model.by_id(40), "Own", "Gap", Input::typed("IfcPositiveLengthMeasure", 2));
    CHECK(id_of(unit_of(*find_property(model.by_id(40), "Own", "Gap"))) == 3);
    const Instance table = model.create_with("IfcPropertyTableValue", {{"DefiningUnit", model.by_id(4)}});
    CHECK(id_of(unit_of({"Sag", PropertyKind::table, Value(), table})) == 4);
    CHECK(length_scale(Model("IFC2X3")) == 1);
}

TEST_CASE("converted and derived units are followed down to SI, and damaged ones have no scale") {
    const Model model = model_of(R"(
#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#2=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#1);
#3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#2);
#4=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
#5=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);
#6=IFCDERIVEDUNIT((#7,#8),.MASSDENSITYUNIT.,$);
#7=IFCDERIVEDUNITELEMENT(#5,1);
#8=IFCDERIVEDUNITELEMENT(#1,-3);
#9=IFCMONETARYUNIT('EUR');
#10=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'LOOP',#11);
#11=IFCMEASUREWITHUNIT(IFCREAL(2.),#10);
#12=IFCUNITASSIGNMENT((#99,#9,#10));
#13=IFCPROJECT('0',$,$,$,$,$,$,$,#12);
)");
    CHECK(unit_scale(model.by_id(3)).value() == doctest::Approx(0.3048));
    CHECK(unit_scale(model.by_id(4)).value() == 1e-4);
    CHECK(unit_scale(model.by_id(5)).value() == 1);
    CHECK(unit_scale(model.by_id(6)).value() == doctest::Approx(1e9));
    CHECK(unit_symbol(model.by_id(6)) == "kg/mm³");
    CHECK(unit_symbol(model.by_id(3)) == "FOOT");
    CHECK(unit_symbol(project_unit(model, "MONETARYUNIT").value()) == "EUR");
    CHECK(!unit_scale(model.by_id(9)));
    CHECK(contains(failure(ErrorKind::wrong_type, [&] { length_scale(model); }), "#10"));
}

TEST_CASE("placements are chained") {
    const Model model = tower();
    CHECK(placement_of(model.by_id(80)).origin == Placement::Vector{2000, 150, 0});
    CHECK(placement_of(model.by_id(61)).matrix()[2][3] == 3000);
    CHECK(placement_of(model.by_id(50)).apply({1000, 100, 0}) == Placement::Vector{4900, 1300, 0});
    model.by_id(71).set("PlacementRelTo", model.by_id(51));
    CHECK(placement_of(model.by_id(80)).origin == Placement::Vector{4850, 2300, 0});
    model.by_id(40).set("ObjectPlacement", Input());
    CHECK(placement_of(model.by_id(40)) == Placement());
}

TEST_CASE("axes are made perpendicular, and a placement that cannot be worked out is named") {
    const Model model = model_of(R"(
#1=IFCCARTESIANPOINT((1.,2.));
#2=IFCDIRECTION((3.,0.,3.));
#3=IFCDIRECTION((2.,0.,0.));
#4=IFCAXIS2PLACEMENT3D(#1,$,#2);
#5=IFCAXIS2PLACEMENT3D(#1,#3,$);
#6=IFCAXIS2PLACEMENT3D(#1,#3,#3);
#7=IFCLOCALPLACEMENT(#7,#4);
#8=IFCLOCALPLACEMENT(#99,#4);
#9=IFCLOCALPLACEMENT($,#9);
)");
    CHECK(placement_of(model.by_id(4)) == Placement{.origin = {1, 2, 0}});
    CHECK(placement_of(model.by_id(5)).x == Placement::Vector{0, 1, 0});
    for (const Id id : {1, 6, 7, 8, 9}) {
        const std::string message = failure(ErrorKind::wrong_type, [&] { placement_of(model.by_id(id)); });
        CHECK(contains(message, '#' + std::to_string(id)));
    }
}

TEST_CASE("a grid placement lies where its offset axes meet") {
    const Model model = model_of(R"(
#1=IFCCARTESIANPOINT((0.,0.));
#2=IFCCARTESIANPOINT((0.,10.));
#3=IFCCARTESIANPOINT((10.,10.));
#4=IFCPOLYLINE((#1,#2));
#5=IFCPOLYLINE((#3,#2));
#6=IFCGRIDAXIS('A',#4,.T.);
#7=IFCGRIDAXIS('1',#5,.F.);
#8=IFCVIRTUALGRIDINTERSECTION((#6,#7),(1.,2.,3.));
#9=IFCGRIDPLACEMENT(#8,$);
#10=IFCAXIS2PLACEMENT2D(#3,$);
#11=IFCLOCALPLACEMENT($,#10);
#12=IFCGRID('0',$,$,$,$,#11,$,(#6),(#7),$,$);
)");
    CHECK(placement_of(model.by_id(9)).origin == Placement::Vector{9, 22, 3});
    CHECK(placement_of(model.by_id(9)).x == Placement::Vector{0, 1, 0});
}

}  // namespace ifcstep::test
