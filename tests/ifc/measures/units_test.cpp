#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include <numbers>
#include <set>

#include "ifc/measures/named_units.hpp"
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

TEST_CASE("a conversion leaves no noise, and heeds offsets") {
    const Model model = model_of(R"(
#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#4);
#4=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#2);
#10=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
#11=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
#12=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#13,-459.67);
#13=IFCMEASUREWITHUNIT(IFCREAL(0.555555555555556),#10);
#14=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#15,-459.67);
#15=IFCMEASUREWITHUNIT(IFCREAL(1.8),#10);
#16=IFCCONVERSIONBASEDUNIT($,.THERMODYNAMICTEMPERATUREUNIT.,'degree Fahrenheit',#13);
#17=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'Reaumur',#18,-218.52);
#18=IFCMEASUREWITHUNIT(IFCREAL(1.25),#10);
#20=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
#21=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'degree',#22);
#22=IFCMEASUREWITHUNIT(IFCREAL(0.0174532925199433),#20);
#23=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#24);
#24=IFCMEASUREWITHUNIT(IFCREAL(0.01745329252),#20);
#30=IFCMONETARYUNIT('EUR');
#31=IFCMONETARYUNIT('USD');
#32=IFCCONTEXTDEPENDENTUNIT($,.LENGTHUNIT.,'brick');
#33=IFCSIUNIT(*,.SOLIDANGLEUNIT.,$,.STERADIAN.);
#40=IFCDERIVEDUNIT((#41),.USERDEFINED.,'square feet');
#41=IFCDERIVEDUNITELEMENT(#3,2);
#42=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
)");
    const auto convert = [&](double amount, Id from, Id to) {
        return convert_unit(amount, model.by_id(from), model.by_id(to));
    };
    for (int millimetres = -20000; millimetres < 20000; millimetres += 7) {
        const double metres = std::stod(std::to_string(millimetres) + "e-3");
        REQUIRE(convert(millimetres, 1, 2) == metres);
        REQUIRE(convert(metres, 2, 1) == millimetres);
        REQUIRE(convert(*convert(millimetres, 1, 3), 3, 1) == millimetres);
    }
    CHECK(convert(1e-5, 1, 2) == 1e-8);
    CHECK(convert(40, 3, 2) == 12.192);
    CHECK(convert(1, 40, 42) == 929.0304);
    CHECK(convert(20, 11, 10) == 293.15);
    CHECK(convert(273.16, 10, 11) == 0.01);
    for (const Id fahrenheit : {12, 14, 16}) {
        CHECK(convert(68, fahrenheit, 11) == 20);
        CHECK(convert(32, fahrenheit, 11) == 0);
        CHECK(convert(-40, 11, fahrenheit) == -40);
    }
    CHECK(convert(80, 17, 11) == 100);
    CHECK(convert(std::numbers::pi / 2, 20, 21) == 90);
    CHECK(convert(33.3, 21, 23) == 33.3);

    CHECK(convert(5, 30, 30) == 5);
    CHECK(convert(5, 32, 32) == 5);
    for (const auto& [from, to] : {std::pair<Id, Id>{30, 31}, {32, 2}, {2, 42}, {20, 33}, {4, 4}})
        CHECK_FALSE(convert(1, from, to));
}

TEST_CASE("every measure and every unit type of every release is known") {
    const std::set<std::string_view> plain{
        "IfcContextDependentMeasure", "IfcCountMeasure",         "IfcDescriptiveMeasure", "IfcNormalisedRatioMeasure",
        "IfcNumericMeasure",          "IfcPositiveRatioMeasure", "IfcRatioMeasure"};
    for (const std::string_view release : Schema::builtin_names()) {
        const Schema& schema = Schema::builtin(release);
        for (const Type* type : schema.types()) {
            INFO(type->name());
            if (type->name().ends_with("Measure")) CHECK(!ifc::unit_type_of(*type) == plain.contains(type->name()));
        }
        for (const char* enumeration : {"IfcUnitEnum", "IfcDerivedUnitEnum"}) {
            for (const std::string& item : schema.type(enumeration).items())
                CHECK_MESSAGE((item == "USERDEFINED" || ifc::find_unit_type(item)), item);
        }
    }
}

TEST_CASE("lengths are known by their names in words") {
    CHECK(ifc::metres_in(" Millimeters") == 0.001);
    CHECK(ifc::metres_in("MM") == 0.001);
    CHECK(ifc::metres_in("km") == 1000);
    CHECK(ifc::metres_in("ftUS") == 1200. / 3937);
    CHECK_FALSE(ifc::metres_in("degree"));
    CHECK(ifc::length_name(0.01) == "CENTIMETRE");
    CHECK(ifc::length_name(0.3).empty());
}

}  // namespace ifcstep::test
