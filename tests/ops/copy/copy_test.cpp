#include <ifcstep/georef.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>

#include "ops/copy/copying.hpp"

namespace ifcstep::test {
namespace {

std::size_t count_in(const Model& model, std::string_view entity) { return model.by_type(entity).size(); }

}  // namespace

TEST_CASE("a copy brings what belongs to it, and uses the target's project") {
    const Model source = tower();
    Model target = copy_source();
    const std::string before = target.to_string();
    const CopyReport report = copy(target, source.by_id(40));
    const Instance wall = report.copies.at(0);
    check_valid_copy(target);
    check_same_place(source.by_id(40), wall);
    CHECK(wall["GlobalId"] == source.by_id(40)["GlobalId"]);
    CHECK(find_property(wall, "Qto_WallBaseQuantities", "Length")->value.as_real() == 5);
    CHECK(find_property(wall, "Pset_WallCommon", "LoadBearing")->inherited);
    CHECK(materials_of(wall).size() == 2);
    CHECK(related(wall, "IfcRelVoidsElement").size() == 1);
    CHECK(container_of(wall).value()["Name"].as_string() == "Ground floor");
    for (const char* entity : {"IfcProject", "IfcUnitAssignment", "IfcWall", "IfcPresentationLayerAssignment"})
        CHECK(count_in(target, entity) == 1);
    CHECK(count_in(target, "IfcGeometricRepresentationContext") == 2);
    CHECK(parts_of(target.by_id(1)).size() == 2);
    CHECK(report.warnings.empty());
    CHECK(contains(to_string(report), "\"South wall\" 1jm6eOyNX9AQjkNLECaSis for #40\n"));
    CHECK(contains(to_string(report), "converted mm to m\n"));
    std::string json;
    append_json(json, report);
    CHECK(contains(json, R"("conversions":[{"unit_type":"LENGTHUNIT","from":"mm","to":"m"}],"warnings":[]})"));

    CHECK(target.undo());
    CHECK(target.to_string() == before);
}

TEST_CASE("an empty target gets the project") {
    const Model source = tower();
    Model target("IFC4");
    const Instance door = copy(target, source.by_id(80)).copies.at(0);
    check_valid_copy(target);
    CHECK(length_scale(target) == 0.001);
    CHECK(door["OverallWidth"].as_real() == 1000);
    CHECK(count_in(target, "IfcStyledItem") == 1);
}

TEST_CASE("objects that are copied in turn share what they shared") {
    const Model source = tower_with("#200=IFCRELCONNECTSELEMENTS('2Joint0000000000000200',$,$,$,$,#40,#50);");
    const std::vector<Instance> objects = pick(source, {40, 50, 80, 60});
    Model at_once = copy_source();
    copy(at_once, objects);

    Model in_turn = copy_source();
    Copier copier(in_turn, source);
    for (const Instance object : objects) copier.copy(object);
    CHECK(copier.copy(objects[0]).created.empty());
    check_valid_copy(in_turn);
    for (const TypeCount& type : at_once.type_counts())
        CHECK_MESSAGE(in_turn.by_exact_type(type.type_name).size() == type.count, type.type_name);
    CHECK(count_in(in_turn, "IfcRelConnectsElements") == 1);
    CHECK(in_turn.size() == at_once.size());

    Model without_memory = copy_source();
    for (const Instance object : objects) copy(without_memory, object);
    check_valid_copy(without_memory);
    for (const char* entity : {"IfcObjectDefinition", "IfcPropertySet", "IfcMaterial", "IfcRelDefinesByType",
                               "IfcClassification", "IfcRepresentationContext", "IfcPresentationLayerAssignment"})
        CHECK_MESSAGE(count_in(without_memory, entity) == count_in(at_once, entity), entity);
}

TEST_CASE("a storey or a project that the target has brings its contents all the same") {
    const Model source = tower();
    Model target = copy_source();
    Copier copier(target, source);
    const Instance wall = copier.copy(source.by_id(50)).copies.at(0);
    const Instance storey = copier.copy(source.by_id(24)).copies.at(0);
    CHECK(container_of(wall) == storey);
    CHECK(contents_of(storey).size() == 3);
    CHECK(copier.copy(source.by_id(1)).copies.at(0) == target.by_id(1));
    CHECK(count_in(target, "IfcWall") == 3);
    check_valid_copy(target);

    Model bare = copy_source();
    copy(bare, source.by_id(24), {.with_children = false});
    CHECK(count_in(bare, "IfcElement") == 0);
}

TEST_CASE("copies stay where they were in a container that lies elsewhere") {
    const Model source = tower_with("#200=IFCCOLUMN('2Loose0000000000000200',$,'Loose',$,$,$,$,$,$);");
    Model target = copy_source();
    const std::vector<Instance> objects = pick(source, {50, 60, 200});
    const CopyReport report = copy(target, objects, {.container = target.by_id(12)});
    check_valid_copy(target);
    for (std::size_t index = 0; index < objects.size(); ++index) check_same_place(objects[index], report.copies[index]);
    CHECK(contents_of(target.by_id(12)) == report.copies);
    CHECK(count_in(target, "IfcSpatialStructureElement") == 2);
    CHECK(count_in(target, "IfcLocalPlacement") == 3);
    for (const Instance axes : target.by_type("IfcPlacement")) CHECK(!axes.referrers().empty());
}

TEST_CASE("a GlobalId that the target has is renewed, or stands for the same object") {
    const Model source = tower();
    const Instance wall = source.by_id(40);
    Model target = tower();
    target.by_id(25).set("RelativePlacement", target.by_id(52));
    CHECK(copy(target, wall, {.global_ids = GlobalIdPolicy::reuse_taken}).copies.at(0) == target.by_id(40));
    CHECK(target.size() == source.size());

    const CopyReport report = copy(target, wall);
    check_valid_copy(target);
    check_same_place(wall, report.copies.at(0));
    CHECK(report.renewed.size() == 2);
    CHECK(type_of(report.copies[0]) == target.by_id(100));
    CHECK(container_of(report.copies[0]) == target.by_id(24));
    CHECK(count_in(target, "IfcOpeningElement") == 2);
    CHECK(count_in(target, "IfcRelationship") == count_in(source, "IfcRelationship") + 1);

    const Instance twin = copy(target, target.by_id(60)).copies.at(0);
    check_valid_copy(target);
    CHECK(material_of(twin) == target.by_id(130));
    CHECK(twin["Representation"] != target.by_id(60)["Representation"]);

    Model other = copy_source();
    copy(other, wall, {.global_ids = GlobalIdPolicy::renew_all});
    CHECK_FALSE(other.find(wall["GlobalId"].as_string()));
}

TEST_CASE("a group keeps the members that the target has") {
    const Model source = tower();
    Model target = copy_source();
    copy(target, source.by_id(40));
    target.remove(target.by_type("IfcGroup"));
    CHECK(members_of(copy(target, source.by_id(150)).copies.at(0)).size() == 2);
    CHECK(count_in(target, "IfcWall") == 1);
}

TEST_CASE("a material is reused only if it is the same in all that describes it") {
    const auto oak = [](std::string_view length) {
        return std::string("#200=IFCMATERIALPROPERTIES('Size',$,(#201),#132);#201=IFCPROPERTYSINGLEVALUE('Plank',$,")
            .append("IFCLENGTHMEASURE(")
            .append(length)
            .append("),$);");
    };
    const Model source = tower_with(oak("2400."));
    for (const auto& [length, materials] : {std::pair{"2.4", 1U}, {"2.5", 2U}}) {
        Model target = copy_source("#132=IFCMATERIAL('Oak',$,$);" + oak(length));
        copy(target, source.by_id(132));
        CHECK(count_in(target, "IfcMaterial") == materials);
    }
}

TEST_CASE("a name that must be unique gets a number") {
    const Model source = tower_with("#200=IFCPROPERTYENUMERATION('Grade',(IFCLABEL('A')),$);");
    Model target = copy_source("#200=IFCPROPERTYENUMERATION('Grade',(IFCLABEL('B')),$);");
    const CopyReport report = copy(target, source.by_id(200));
    CHECK(report.copies.at(0)["Name"].as_string() == "Grade (2)");
    CHECK(warning_rules(report) == "copy-name");
}

TEST_CASE("a new context joins the target's project, which keeps its position") {
    Model source = tower();
    source.by_id(11).set("ContextType", "Design");
    set_georeference(source, {.system = {.name = "EPSG:25832", .metres_per_unit = 1}, .origin = {500000, 6000000, 0}});
    for (const double easting : {500000., 500001.}) {
        Model target = copy_source();
        set_georeference(target, {.system = {.name = "EPSG:25832"}, .origin = {easting, 6000000, 0}});
        CHECK(warning_rules(copy(target, source.by_id(60))) == (easting == 500000 ? "" : "copy-position"));
        check_valid_copy(target);
        const List contexts = target.by_id(1)["RepresentationContexts"].as_list();
        REQUIRE(contexts.size() == 2);
        CHECK(contexts[1].as_instance()["WorldCoordinateSystem"].as_id() == 6);
        CHECK(count_in(target, "IfcMapConversion") == 1);
    }
}

TEST_CASE("another world coordinate system and a library's own unit are warned of") {
    const Model source = tower_with(R"(#200=IFCPROJECTLIBRARY('2Library00000000000200',$,$,$,$,$,$,$,#201);
#201=IFCUNITASSIGNMENT((#202));#202=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#203=IFCRELDECLARES('2Library00000000000203',$,$,$,#200,(#100));)");
    Model target = copy_source();
    CHECK(warning_rules(copy(target, source.by_id(100))) == "copy-unit");
    target.by_id(8).set("WorldCoordinateSystem", target.by_id(15));
    CHECK(warning_rules(copy(target, source.by_id(60))) == "copy-position");
}

TEST_CASE("a type goes from a library to a project and back") {
    const Model source = tower();
    Model library = model_of(R"(#1=IFCPROJECTLIBRARY('2Library00000000000001',$,'Types',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);)");
    const Instance type = copy(library, source.by_id(100)).copies.at(0);
    CHECK(library.by_type("IfcMaterialLayer").at(0)["LayerThickness"].as_real() == 28.5);
    CHECK(contains(refusal(library, [&] { copy(library, source.by_id(24)); }), "library"));

    relate("IfcRelDeclares", library.by_id(1), type);
    Model target = copy_source();
    CHECK(relating(copy(target, type).copies.at(0), "IfcRelDeclares") == pick(target, {1}));
    CHECK(count_in(target, "IfcContext") == 1);
}

TEST_CASE("a copy that is refused or cancelled changes nothing") {
    const Model source = tower();
    const Instance wall = source.by_id(40);
    Model old = copy_source("", "IFC2X3");
    CHECK(contains(refusal(old, [&] { copy(old, wall); }), "the source is IFC4 and the target is IFC2X3"));
    Model target = copy_source();
    CHECK(contains(refusal(target, [&] { copy(target, wall, {.container = target.by_id(8)}); }), "is no storey"));
    refusal(target, [&] { copy(target, wall, {.container = source.by_id(24)}); });
    refusal(target, [&] { copy(target, std::vector{wall, target.by_id(12)}); });
    refusal(target, [&] { copy(target, wall, {.id = 3}); });

    Copier copier(target, source);
    const Progress until_done = [](std::uint64_t done, std::uint64_t) { return done == 0; };
    failure(ErrorKind::cancelled, [&] { copier.copy(wall, {.progress = until_done}); });
    CHECK(target.to_string() == copy_source().to_string());
    CHECK(copier.copy(wall).copies.at(0).exists());
    check_valid_copy(target);
}

TEST_CASE("cycles and damage in the source are copied as far as they go") {
    const Model source = tower_with(R"(#200=IFCLOCALPLACEMENT(#201,#10);#201=IFCLOCALPLACEMENT(#200,#10);
#202=IFCCOLUMN('2Loose0000000000000202',$,'A',$,$,#200,#999,$,$);
#203=IFCCOLUMN('2Loose0000000000000203',$,'B');
#204=IFCRELAGGREGATES('2Loose0000000000000204',$,$,$,#202,(#203,#998));
#205=IFCRELAGGREGATES('2Loose0000000000000205',$,$,$,#203,(#202));)");
    Model target = copy_source();
    for (int round = 0; round < 2; ++round) {
        const CopyReport report = copy(target, source.by_id(202), {.container = target.by_id(12)});
        const Instance placement = report.copies.at(0)["ObjectPlacement"].as_instance();
        CHECK(placement["PlacementRelTo"].as_instance()["PlacementRelTo"].as_instance() == placement);
        CHECK(contains(warning_rules(report), "copy-reference"));
        CHECK(count_dangling(target) == 0);
    }
}

}  // namespace ifcstep::test
