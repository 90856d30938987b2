#include <ifcstep/extract.hpp>
#include <ifcstep/georef.hpp>
#include <ifcstep/properties.hpp>

#include "ops/combine/combining.hpp"

namespace ifcstep::test::combining {
namespace {

TEST_CASE("combine keeps the bytes of the first model, and changes no input") {
    const Model first = read(fixture("depot.ifc"));
    const Model second = tower();
    const std::string before = first.to_string();
    const CombineResult result = combined({first, second});
    CHECK(first.to_string() == before);
    CHECK(combine({first}).model.to_string() == before);
    for (const Instance instance : first) {
        if (instance.id() != 11) CHECK(result.model.by_id(instance.id()).raw() == instance.raw());
    }
    CHECK(contains(result.model.to_string(), "/* Units of their own"));

    const CombinedInput& counts = result.report.inputs.at(1);
    CHECK(counts.is_renumbered);
    CHECK(counts.added + counts.united + counts.dropped == second.size());
    CHECK(result.model.size() == first.size() + counts.added);
}

TEST_CASE("combine takes the first of two versions of an object, and adds what only the second has") {
    const Model first = tower();
    Model second = tower();
    const Instance wall = second.by_id(40);
    wall.set("Name", "Front wall");
    second.by_id(44).set("Depth", 2900.);
    contain(second.by_id(26), {&wall, 1});
    set_property(wall, "Pset_WallCommon", "FireRating", "REI 30");
    set_property(wall, "Acoustics", "Rating", "52 dB");
    set_property(second.by_id(100), "Costs", "Class", "B");
    second.by_id(137).set("RelatingMaterial", second.by_id(132));
    second.by_id(151).set("RelatedObjects", {second.by_id(50)});

    const CombineResult result = combined({first, second});
    const Model& model = result.model;
    CHECK(model.by_id(40).raw() == first.by_id(40).raw());
    CHECK(container_of(model.by_id(40)) == model.by_id(24));
    CHECK(find_property(model.by_id(40), "Pset_WallCommon", "FireRating")->value.as_string() == "REI 90");
    CHECK(find_property(model.by_id(40), "Acoustics", "Rating"));
    CHECK(find_property(model.by_id(50), "Costs", "Class"));
    CHECK(ids(members_of(model.by_id(150))) == "40 80 50");
    for (const std::string_view entity :
         {"IfcProduct", "IfcRepresentationItem", "IfcObjectPlacement", "IfcMaterialDefinition", "IfcRelAssociates",
          "IfcPresentationLayerAssignment"}) {
        CHECK_MESSAGE(count_of(result, entity) == first.by_type(entity).size(), entity);
    }
    CHECK(count_of(result, "IfcPropertySet") == first.by_type("IfcPropertySet").size() + 2);
    CHECK(rules_in(result.report.warnings) == "differs link-dropped");
    CHECK(result.report.warnings.size() == 4);
    CHECK(contains(result.report.warnings[0].message, "another Name, Representation"));
}

TEST_CASE("combine keeps the curve of a segment that stays") {
    const Model first = tower();
    const Model second = tower_with(R"(#200=IFCPOLYLINE((#7,#29));
#201=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#200);
#202=IFCCOMPOSITECURVE((#201),.F.);
#203=IFCSHAPEREPRESENTATION(#12,'Axis','Segment',(#201));)");
    second.by_id(63).set("Items", Input::list({second.by_id(202)}));
    const CombineResult result = combine({first, second});
    CHECK(result.model.by_type("IfcCompositeCurveSegment").at(0).inverse("UsingCurves").size() == 1);
    CHECK(count_of(result, "IfcShapeRepresentation") == 6);
}

TEST_CASE("combine gives a new GlobalId to what only shares one") {
    const Model first = tower();
    Model second = with_other_global_ids(tower(), {110, 113});
    second.by_id(111).set("NominalValue", Input::typed("IfcLabel", "REI 30"));
    second.by_id(80).set(0, first.by_id(40)[0].as_string());
    second.by_id(60).set(0, second.by_id(50)[0].as_string());
    const CombineResult result = combined({first, second});
    CHECK(count_of(result, "IfcElement") == 10);
    CHECK(rules_in(result.report.warnings) == "new-global-id");
    CHECK(find_property(in_result(result, second.by_id(40)), "Pset_WallCommon", "FireRating")->value.as_string() ==
          "REI 30");
    CHECK(combine({first, second}).model.to_string() == result.model.to_string());
}

TEST_CASE("combine keeps a second type of one GlobalId whose new occurrences inherit other amounts") {
    const Model first = tower();
    const Model second = with_other_global_ids(tower(), {100, 101});
    const auto set_width = [](const Model& model, double width) {
        model.by_id(102).set("NominalValue", Input::typed("IfcLengthMeasure", width));
    };
    set_width(first, 300);
    set_width(second, 300);
    second.by_id(103).set("NominalValue", Input::typed("IfcBoolean", false));
    CHECK(count_of(combined({first, second}), "IfcWallType") == 1);

    set_width(second, 240);
    const CombineResult result = combined({first, second});
    CHECK(count_of(result, "IfcWallType") == 2);
    CHECK(find_property(in_result(result, second.by_id(50)), "Pset_WallCommon", "FireRating")->value.as_real() == 240);
}

TEST_CASE("combine takes no counter for a GlobalId, and leaves no relationship's doubled") {
    const Model first = tower();
    const Model second = with_other_global_ids(tower());
    for (const Model* model : {&first, &second}) model->by_id(60).set(0, "Wall1", Check::syntax);
    first.by_id(96).set(0, first.by_id(95)[0].as_string());
    const CombineResult result = combine({first, second});
    CHECK(count_of(result, "IfcWall") == 6);
    CHECK(result.model.by_id(96)[0] != result.model.by_id(95)[0]);
}

TEST_CASE("combine shares equal resources, and brings those that nothing uses") {
    const Model first = tower_with(R"(#200=IFCPROPERTYENUMERATION('Grades',(IFCLABEL('A')),$);
#201=IFCDOCUMENTINFORMATION('1','Plan',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$);
#202=IFCDOCUMENTREFERENCE($,'Page 1',$,$,#201);)");
    const Model second = with_other_global_ids(tower_with(R"(#200=IFCPROPERTYENUMERATION('Grades',(IFCLABEL('B')),$);
#201=IFCDOCUMENTINFORMATION('2','Section',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$);
#202=IFCDOCUMENTREFERENCE($,'Page 1',$,$,#201);
#203=IFCMATERIAL('Glass',$,$);
#204=IFCDOORTYPE('0Spare0000000000000204',$,'Spare',$,$,$,$,$,$,.DOOR.,.NOTDEFINED.,$,$);
#205=IFCRELASSOCIATESMATERIAL('0Spare0000000000000205',$,$,$,(#204),#134);
#206=IFCMATERIALLIST((#130,#203));
#207=IFCEXTERNALREFERENCERELATIONSHIP($,$,#141,(#132));)"));
    const CombineResult result = combined({first, second});
    CHECK(count_of(result, "IfcMaterial") == 5);
    CHECK(count_of(result, "IfcMaterialLayer") == 2);
    CHECK(count_of(result, "IfcMaterialList") == 1);
    CHECK(count_of(result, "IfcSurfaceStyle") == 1);
    CHECK(count_of(result, "IfcStyledItem") == 2);
    CHECK(count_of(result, "IfcClassificationReference") == 1);
    CHECK(count_of(result, "IfcDocumentReference") == 2);
    CHECK(count_of(result, "IfcDoorType") == 1);
    CHECK(count_of(result, "IfcPresentationLayerAssignment") == 1);
    CHECK(result.model.by_id(91)["AssignedItems"].as_list().size() == 6);
    CHECK(result.model.by_type("IfcPropertyEnumeration").at(1)["Name"].as_string() == "Grades (2)");
}

TEST_CASE("combine converts each number by what it measures") {
    const Model first = tower();
    const Model second = copy_source(R"(#30=IFCCIRCLE(#6,1.1);
#31=IFCTRIMMEDCURVE(#30,(#16,IFCPARAMETERVALUE(180.)),(IFCPARAMETERVALUE(0.)),.T.,.PARAMETER.);
#32=IFCPROPERTYSINGLEVALUE('Own',$,IFCLENGTHMEASURE(2.5),#3);
#33=IFCCARTESIANPOINTLIST3D(((0.001,-2.,3.E-2),(0.,4,1234.5678),(1.5E-7,1.E-9,1.E12)));
#34=IFCSTRANGE(1.5,'#16',#16);)");
    const CombineResult result = combine({first, second});
    const auto last = [&](std::string_view entity) { return result.model.by_type(entity).back(); };
    CHECK(last("IfcCircle")["Radius"].raw() == "1100.");
    CHECK(last("IfcTrimmedCurve")["Trim1"].as_list()[1].as_real() == doctest::Approx(3.14159265));
    CHECK(last("IfcTrimmedCurve")["Trim1"].as_list()[0].as_instance()[0].raw() == "(1000.,0.,2000.)");
    CHECK(last("IfcPropertySingleValue")["NominalValue"].as_real() == 2.5);
    CHECK(unit_scale(last("IfcPropertySingleValue")["Unit"].as_instance()) == 1);
    CHECK(last("IfcCartesianPointList3D")[0].raw() ==
          "((1.,-2000.,30.),(0.,4000.,1234567.8),(0.00015,1.E-06,1000000000000000.))");
    CHECK(last("IFCSTRANGE")[1].as_string() == "#16");
    CHECK(last("IFCSTRANGE")[2].as_instance().is_a("IfcCartesianPoint"));
    CHECK(rules_in(result.report.unresolved) == "not-converted");
}

TEST_CASE("combine converts no currency") {
    const Model euros = read(fixture("depot.ifc"));
    Model francs =
        tower_with("#200=IFCMONETARYUNIT('CHF');#201=IFCPROPERTYSINGLEVALUE('Cost',$,IFCMONETARYMEASURE(9.),$);");
    francs.by_id(2).set("Units", {francs.by_id(3), francs.by_id(200)});
    const CombineResult result = combined({euros, francs});
    CHECK(result.model.by_type("IfcPropertySingleValue").back()["Unit"].as_id() == 9);
    CHECK(result.report.unresolved.empty());

    const Model plain = with_other_global_ids(tower());
    CHECK(unit_symbol(project_unit(combined({plain, francs}).model, "MONETARYUNIT").value()) == "CHF");
    francs.create_with("IfcCostValue", {{"AppliedValue", Input::typed("IfcMonetaryMeasure", 5.)}});
    CHECK(rules_in(combine({euros, francs}).report.unresolved) == "not-converted");
}

TEST_CASE("combine takes a model without a project to be in SI units") {
    const Model loose = model_of(R"(#1=IFCWALL('0Loose0000000000000001',$,$,$,$,#2,$,$,$);
#2=IFCLOCALPLACEMENT($,#3);#3=IFCAXIS2PLACEMENT3D(#4,$,$);#4=IFCCARTESIANPOINT((1.,2.,3.));)");
    const Model model = tower();
    for (const CombineResult& result : {combined({loose, model}), combined({model, loose})}) {
        check_unmoved(result, loose);
        check_unmoved(result, model);
        CHECK(project_unit(result.model, "LENGTHUNIT"));
        CHECK(rules_in(result.report.warnings) == "no-unit");
    }
    const Model empty("IFC4");
    CHECK(diff(model, combined({empty, model, empty}).model).empty());
}

TEST_CASE("combine leaves a library a library, in the project's units") {
    const Model model = tower();
    const Model library = model_of(R"(#1=IFCPROJECTLIBRARY('0Library00000000000001',$,'Doors',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#4=IFCDOORTYPE('0Library00000000000004',$,'Plain',$,$,(#5),$,$,$,.DOOR.,.NOTDEFINED.,$,$);
#5=IFCDOORPANELPROPERTIES('0Library00000000000005',$,$,$,0.04,.SWINGING.,$,.LEFT.,$);
#6=IFCRELDECLARES('0Library00000000000006',$,$,$,#1,(#4));)");
    const CombineResult result = combined({model, library});
    CHECK(in_result(result, library.by_id(1))["UnitsInContext"].as_id() == 2);
    CHECK(in_result(result, library.by_id(5))["PanelDepth"].as_real() == 40);
    check_unmoved(combined({library, model}), model);
}

TEST_CASE("combine keeps the ids of parts that were edited since") {
    const Model model = tower();
    const auto part_with = [&](Id storey) {
        const Instance place = model.by_id(storey);
        Model part = extract(model, {&place, 1});
        part.set_id_floor(1000);
        set_property(contents_of(part.by_id(storey)).at(0), "Notes", "Storey", storey);
        return part;
    };
    const Model lower = part_with(24);
    const Model upper = part_with(26);
    const CombineResult result = combined({lower, upper});
    CHECK(in_result(result, model.by_id(60)).id() == 60);
    CHECK_FALSE(result.report.inputs[1].is_renumbered);
    CHECK(find_property(result.model.by_id(60), "Notes", "Storey")->value.as_integer() == 26);
    CHECK(ids(related(result.model.by_id(22), "IfcRelAggregates")) == "24 26");

    Model here = extract(model, model.by_type("IfcDoor"));
    Model there = extract(model, pick(model, {60}));
    there.set_id_floor(2000);
    set_georeference(here, {.system = {.name = "Site", .metres_per_unit = 1}});
    set_georeference(there, {.system = {.name = "Site", .metres_per_unit = 1}, .origin = {7, 0, 0}});
    CHECK(placement_of(in_result(combined({here, there}), model.by_id(60))).origin[0] == 7000);
}

TEST_CASE("combine lets no dangling reference come to mean something") {
    const Model first = tower_with("#200=IFCMATERIALLIST((#201,#500));");
    const Model second = with_other_global_ids(tower_with("#201=IFCMATERIALLIST((#13,#200,#200));"));
    CHECK(count_dangling(combine({first, second}).model) == 5);
}

TEST_CASE("combine refuses what it cannot do, and can be cancelled") {
    const Model model = tower();
    const auto refused_with = [&](const Model& other) {
        return failure(ErrorKind::refused, [&] { combine({model, other}); });
    };
    CHECK(contains(refused_with(read(fixture("halt.ifc"))), "IFC4X3_ADD2; migrate"));
    CHECK(contains(refused_with(Model("LIBRARY")), "model 2 is not of a release of IFC"));
    failure(ErrorKind::refused, [] { combine({}); });

    ReadOptions recovering;
    recovering.recover = true;
    const Model damaged = parse(with_frame("#1=IFCMATERIAL('A',$,$);\n#2=IFCMATERIAL(('B',$,$);\n"), recovering);
    CHECK(contains(refused_with(damaged), "repair it"));
    CHECK(contains(combine({damaged, model}).model.to_string(), "#2=IFCMATERIAL(('B',$,$);"));

    const Model other = copy_source();
    std::uint64_t last = 0;
    combine({model, other}, {.progress = [&](std::uint64_t done, std::uint64_t total) {
                CHECK((last <= done && done <= total));
                last = done;
                return true;
            }});
    CHECK(last > 0);
    failure(ErrorKind::cancelled, [&] {
        combine({model, other}, {.progress = [](auto done, auto) { return done == 0; }});
    });
}

}  // namespace
}  // namespace ifcstep::test::combining
