#include "ifc/georef/project.hpp"

namespace ifcstep::test {
namespace {

/// With a projected system #10 in metres.
Model on_map(std::string_view data, std::string_view schema = "IFC4X3_ADD2") {
    return project_with(
        std::string("#10=IFCPROJECTEDCRS('EPSG:25832','UTM 32','ETRS89','NHN','UTM','32N',#9);\n").append(data),
        schema);
}

std::string warnings_of(std::string_view data) {
    const Model model = on_map(data);
    const Georeference position = georeference(model).value();
    std::string all;
    for (const Diagnostic& warning : position.warnings) all += to_string(warning) + '\n';
    return all;
}

}  // namespace

TEST_CASE("a map conversion scales, turns and shifts") {
    const Model model = on_map("#11=IFCMAPCONVERSION(#2,#10,500000.,6000000.,20.,8.,6.,0.001);", "IFC4");
    const Georeference position = georeference(model).value();
    check_converts(position, {10000, 5000, 3000}, {500005, 6000010, 23});
    CHECK(position.rotation() == doctest::Approx(std::atan2(6, 8)));
    CHECK(position.source.id() == 11);
    CHECK(position.warnings.empty());
    CHECK(position.system == ReferenceSystem{false, "EPSG:25832", "UTM 32", "ETRS89", "NHN", "UTM", "32N", "", "", 1});
}

TEST_CASE("factors apply before the rotation, in each release's spelling") {
    for (const auto& [schema, conversion] :
         {std::pair{"IFC4X3_ADD2", "#11=IFCMAPCONVERSIONSCALED(#2,#10,100.,200.,10.,0.,1.,0.001,2.,3.,4.);"},
          {"IFC4X3_ADD1", "#11=IFCMAPCONVERSIONSCALED(#2,#10,100.,200.,10.,0.,1.,0.001,2.,3.,4.);"},
          {"IFC4X3", "#11=IFCMAPCONVERSION(#2,#10,100.,200.,10.,0.,1.,0.002,0.003,0.004);"}})
        check_converts(georeference(on_map(conversion, schema)).value(), {1000, 1000, 1000}, {97, 202, 14});
}

TEST_CASE("a rigid operation shifts, in the map's unit") {
    const Model model = on_map(R"(#11=IFCRIGIDOPERATION(#2,#10,IFCLENGTHMEASURE(100.),IFCLENGTHMEASURE(200.),$);
#12=IFCWELLKNOWNTEXT('PROJCS["Local"]',#10);)");
    const Georeference position = georeference(model).value();
    CHECK(position.kind == GeoreferenceKind::rigid_operation);
    CHECK(position.system.well_known_text == "PROJCS[\"Local\"]");
    check_converts(position, {1000, 2000, 3000}, {101, 202, 3});
}

TEST_CASE("longitude and latitude are never added to lengths") {
    const Model model = project_with(R"(#10=IFCGEOGRAPHICCRS('EPSG:4258',$,$,'Greenwich',$,#9);
#11=IFCRIGIDOPERATION(#2,#10,IFCPLANEANGLEMEASURE(0.25),IFCPLANEANGLEMEASURE(0.8),475.);)");
    const Georeference position = georeference(model).value();
    CHECK(position.system.is_geographic);
    check_converts(position, {0, 0, 2000}, {0.25, 0.8, 477});
    failure(ErrorKind::refused, [&] { position.to_map({1, 0, 0}); });
    failure(ErrorKind::refused, [&] { position.to_local({0.25, 0.9, 0}); });
}

TEST_CASE("property sets stand in, on a site and in any spelling") {
    const Model model = project_with(R"(#10=IFCSITE('s',$,$,$,$,$,$,$,.ELEMENT.,$,$,$,$,$);
#11=IFCPROPERTYSET('a',$,'EPset_MapConversion',$,(#12,#13,#14,#15));
#12=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(100.),$);
#13=IFCPROPERTYSINGLEVALUE('Northings',$,IFCREAL(200.),$);
#14=IFCPROPERTYSINGLEVALUE('OrthogonalHeight',$,IFCINTEGER(10),$);
#15=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(0.001),$);
#16=IFCRELDEFINESBYPROPERTIES('b',$,$,$,(#10),#11);
#17=IFCPROPERTYSET('c',$,'ePset_ProjectedCRS',$,(#18,#19));
#18=IFCPROPERTYSINGLEVALUE('Name',$,IFCLABEL('EPSG:28992'),$);
#19=IFCPROPERTYSINGLEVALUE('MapUnit',$,IFCIDENTIFIER('Meter'),$);
#20=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#1),#17);)",
                                     "IFC2X3");
    const Georeference position = georeference(model).value();
    CHECK(position.kind == GeoreferenceKind::property_sets);
    CHECK(position.system == ReferenceSystem{.name = "EPSG:28992", .metres_per_unit = 1});
    check_converts(position, {1000, 2000, 3000}, {101, 202, 13});
}

TEST_CASE("the 3D model's operation comes first, and one between two maps does not count") {
    const Model model = on_map(R"(#11=IFCMAPCONVERSION(#10,#10,1.,1.,1.,$,$,$);
#12=IFCMAPCONVERSION(#3,#10,2.,2.,2.,$,$,$);
#13=IFCMAPCONVERSION(#2,#10,3.,3.,3.,$,$,$);)");
    CHECK(georeference(model)->source.id() == 13);
    CHECK(georeferences(model).size() == 2);
    CHECK_FALSE(georeference(on_map("")));
    CHECK_FALSE(georeference(Model("AUTOMOTIVE_DESIGN")));
}

TEST_CASE("the world coordinate system is undone first") {
    Model model = on_map("#11=IFCMAPCONVERSION(#2,#10,100.,200.,10.,$,$,0.001);");
    model.by_id(5).set("Coordinates", {1000., 0., 0.});
    model.by_id(4).set("RefDirection", model.create_with("IfcDirection", {{"DirectionRatios", {0., 1., 0.}}}));
    const Georeference position = georeference(model).value();
    check_converts(position, {1000, 5000, 0}, {105, 200, 10});
    CHECK(position.warnings.at(0).rule == "map-world");
}

TEST_CASE("a position that looks wrong is used as written, with a warning") {
    const char* const unscaled = "#11=IFCMAPCONVERSION(#2,#10,100.,200.,10.,$,$,$);";
    check_converts(georeference(on_map(unscaled)).value(), {1, 2, 3}, {101, 202, 13});
    CHECK(contains(warnings_of(unscaled), ":17:1: warning: #11=IFCMAPCONVERSION: Scale is not set"));
    CHECK(contains(warnings_of("#11=IFCMAPCONVERSION(#2,#10,1.,2.,3.,$,$,1000.);"), "reciprocal"));
    CHECK(contains(warnings_of("#11=IFCMAPCONVERSION(#2,#10,5.E8,6.E9,3.,$,$,0.001);"), "beyond the earth"));
    CHECK(contains(warnings_of("#11=IFCMAPCONVERSION(#2,#10,1.,2.,3.,0.,0.,0.001);"), "no length"));
    CHECK(contains(warnings_of("#11=IFCMAPCONVERSION(#99,#98,1.,2.,3.,$,$,0.001);"), "no reference system"));
    CHECK(contains(warnings_of("#11=IFCRIGIDOPERATION(#2,#10,1.,2.,3.);"), "lacks its type"));
    CHECK(warnings_of("#11=IFCMAPCONVERSION(#2,#10,1.,2.,3.,$,$,0.0009996);") == "");
}

TEST_CASE("a map without a unit is checked too") {
    const auto rules_of = [](std::string_view numbers) {
        const Model model = project_with(std::string("#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);")
                                             .append("#11=IFCMAPCONVERSION(#2,#10,")
                                             .append(numbers)
                                             .append(");"));
        const Georeference position = georeference(model).value();
        std::string rules;
        for (const Diagnostic& warning : position.warnings) rules += warning.rule;
        return rules;
    };
    CHECK(rules_of("5.E5,6.E6,20.,$,$,1000.") == "map-scale");
    CHECK(rules_of("5.E5,6.E6,20.,$,$,$") == "map-unit");
    CHECK(rules_of("5.E8,6.E9,20.,$,$,0.001") == "map-origin");
    CHECK(rules_of("5.E5,6.E6,20.,$,$,0.001") == "");
    CHECK(rules_of("5.E8,6.E9,20.,$,$,1.") == "");
}

TEST_CASE("an origin in a property with its own unit is put in the map's") {
    Model model = project_with(R"(#11=IFCPROPERTYSET('a',$,'ePSet_MapConversion',$,(#12,#13,#14,#15));
#12=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(500000.),#9);
#13=IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(6.E9),#7);
#14=IFCPROPERTYSINGLEVALUE('OrthogonalHeight',$,IFCLENGTHMEASURE(20.),#9);
#15=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(1.),$);
#16=IFCRELDEFINESBYPROPERTIES('b',#17,$,$,(#1),#11);
#17=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);)",
                               "IFC2X3");
    CHECK(georeference(model)->origin == Coordinates{5e8, 6e9, 20000});
    model.by_id(15).set("NominalValue", Input::typed("IfcReal", 0.001));
    CHECK(georeference(model)->origin == Coordinates{5e5, 6e6, 20});

    set_georeference(model, {.system = {.name = "EPSG:2263", .metres_per_unit = 0.3048}, .origin = {1, 2, 3}});
    CHECK(georeference(model)->origin == Coordinates{1, 2, 3});
}

TEST_CASE("a site's latitude and longitude are read in degrees") {
    const Model model = project_with(R"(#10=IFCSITE('a',$,$,$,$,$,$,$,$,(52,30,0),(-13,-24,0,-900000),34000.,$,$);
#11=IFCSITE('b',$,$,$,$,$,$,$,$,(0,-30,0),(-71,3,36),$,$,$);
#12=IFCSITE('c',$,$,$,$,$,$,$,$,(1,2,3),$,$,$,$);)");
    const std::vector<SitePosition> sites = site_positions(model);
    REQUIRE(sites.size() == 2);
    CHECK((sites[0].latitude == 52.5 && sites[0].longitude == -13.40025 && sites[0].elevation == 34000));
    CHECK((sites[1].latitude == -0.5 && sites[1].longitude == -71.06 && !sites[1].elevation));
}

TEST_CASE("a position that cannot be read is an error") {
    const auto error = [](std::string_view data) { return failure(ErrorKind::wrong_type, [&] { warnings_of(data); }); };
    CHECK(contains(error("#11=IFCMAPCONVERSION(#2,#10);"), "#11=IFCMAPCONVERSION: Eastings is not set"));
    CHECK(contains(error("#11=IFCMAPCONVERSION(#2,#10,1.,'2',3.,$,$,$);"), "Northings is not a finite number"));
    CHECK(
        contains(error("#11=IFCRIGIDOPERATION(#2,#10,IFCLENGTHMEASURE(1.),IFCPLANEANGLEMEASURE(2.),$);"), "an angle"));
    failure(ErrorKind::refused, [] { Georeference{.scale = 0}.to_local({1, 2, 3}); });
}

}  // namespace ifcstep::test
