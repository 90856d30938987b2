#include <ifcstep/georef.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/table.hpp>

#include "ops/paths/reading.hpp"

namespace ifcstep::test {

namespace {

std::string warnings_of_walls(const Model& model, const std::string& path) {
    return messages_of(resolve_paths(model, model.by_type("IfcWall"), {&path, 1}).warnings);
}

}  // namespace

TEST_CASE("keywords give an object's kind, its place in the tree and what it is linked to") {
    const Model model = tower();
    CHECK(column_of(model, {40, 100}, "class") == "IfcWall|IfcWallType");
    CHECK(column_of(model, {40, 60, 24}, "predefined_type") == "SOLIDWALL|PARAPET|nothing");
    CHECK(column_of(model, {40, 60}, "PredefinedType") == "nothing|PARAPET");
    CHECK(column_of(model, {40, 70, 60, 24}, "storey") == "Ground floor|Ground floor|First floor|nothing");
    CHECK(column_of(model, {70, 80, 24, 1}, "parent") == "South wall|Ground floor|Watchtower|nothing");
    CHECK(column_of(model, {70, 20}, "site.Name") == "Hill|nothing");
    CHECK(column_of(model, {60}, "storey.building.class") == "IfcBuilding");
    CHECK(column_of(model, {100, 40}, "occurrences") == "South wall, East wall|nothing");
    CHECK(column_of(model, {40, 60}, "mat") == "Plastered brick|Brick");
    CHECK(column_of(model, {40, 60}, "classification") == "21.1|nothing");
    CHECK(column_of(model, {40}, "classification.ReferencedSource.Name") == "Tower parts");
    CHECK(column_of(model, {40, 50}, "group") == "Entrance|nothing");
    CHECK(column_of(model, {40}, "system.count") == "0");
    CHECK(column_of(model, {80, 40}, "styles") == "Green paint|nothing");
    CHECK(column_of(model, {40}, "profiles.XDim") == "5000");
}

TEST_CASE("a key applies to each member of a list, and an index or a count to the whole") {
    const Model model = tower();
    CHECK(column_of(model, {40, 60, 70}, "materials.Name") == "Brick, Plaster|Brick|nothing");
    CHECK(column_of(model, {40, 60, 70}, "mats.count") == "2|1|0");
    CHECK(column_of(model, {40, 60}, "materials.1.Name") == "Plaster|nothing");
    CHECK(column_of(model, {40, 60}, "materials.Name.1") == "Plaster|nothing");
    CHECK(column_of(model, {40}, "materials.Category") == "nothing");
    CHECK(column_of(model, {40}, "materials.Category.count") == "2");
    CHECK(column_of(model, {40}, "material.item.LayerThickness") == "285, 15");
    CHECK(column_of(model, {40}, "material.i.0.Material.Name") == "Brick");
    CHECK(column_of(model, {40, 60}, "type.types.count") == "2|nothing");
    CHECK(column_of(model, {40, 24}, "Tag.count") == "1|nothing");
    CHECK(column_of(model, {50}, "ObjectPlacement.RelativePlacement.Location.Coordinates.1") == "300");
}

TEST_CASE("attributes of every kind lead on") {
    const Model model = tower();
    CHECK(column_of(model, {40, 50}, "HasOpenings") == "#78|nothing");
    CHECK(column_of(model, {40}, "HasOpenings.RelatedOpeningElement.HasFillings.RelatedBuildingElement.Name") ==
          "Front door");
    CHECK(column_of(model, {70}, "VoidsElements.RelatingBuildingElement.Survey.Year") == "2024");
    CHECK(column_of(model, {40}, "material.TotalThickness") == "300");
    CHECK(column_of(model, {44, 46, 47}, "Dim") == "3|2|2");
    CHECK(column_of(model, {40}, "Representation.Representations.ContextOfItems.CoordinateSpaceDimension") == "3");
}

TEST_CASE("a regular expression matches sets and properties from their start") {
    const Model model = tower();
    CHECK(column_of(model, {40, 80, 60}, "/Pset_.*Common/.IsExternal") == "true|true|nothing");
    CHECK(column_of(model, {40}, "/Common/.IsExternal") == "nothing");
    CHECK(column_of(model, {40}, "Qto_WallBaseQuantities./Net/") == "12.9, 3.87");
    CHECK(column_of(model, {40}, "/.*/./Net/.count") == "2");
    CHECK(column_of(model, {40}, "type./Pset/.FireRating") == "REI 60");
    CHECK(column_of(model, {40}, "Survey") == "Condition=Good, Year=2024");
    CHECK(split_paths("/a{1,2}/.b,c./,/") == std::vector<std::string>{"/a{1,2}/.b", "c./,/"});
    CHECK(contains(failure(ErrorKind::syntax, [&] { cell_of(model.by_id(40), "/(/.a"); }), "in /(/"));

    const PathValue set = get_by_path(model.by_id(40), "Pset_WallCommon").value;
    REQUIRE(set.items.size() == 3);
    CHECK(set.instance.id() == 110);
    CHECK(set.items[1].name + '=' + set.items[1].text == "FireRating=REI 90");
}

TEST_CASE("coordinates and angles are those in the project and on the map") {
    Model model = tower();
    CHECK(column_of(model, {50, 80, 100}, "x") == "5000|2000|nothing");
    CHECK(column_of(model, {50, 40}, "rotation_z") == "90|0");
    CHECK(column_of(model, {60}, "elevation") == "3000");
    set_georeference(
        model, {.system = {.name = "EPSG:25832", .metres_per_unit = 1.}, .origin = {100, 200, 30}, .x_axis = {0, 1}});
    CHECK(column_of(model, {50}, "easting") == "99.7");
    CHECK(column_of(model, {50}, "northing") == "205");
    CHECK(column_of(model, {60}, "elevation") == "33");

    // Storeys have an attribute of that name.
    CHECK(column_of(model, {26}, "elevation") == "3000");
    CHECK(contains(to_csv(pick(model, {26, 60}), {.columns = {"elevation"}}), "map_elevation"));
    CHECK(column_of(model, {26}, "map_elevation") == "33");
}

TEST_CASE("a placement that cannot be worked out is warned of, and cycles end") {
    const Model model = tower();
    model.by_id(21).set("PlacementRelTo", model.by_id(25));
    model.by_id(30).set("RelatingObject", model.by_id(24));
    for (const Id id : {24U, 40U, 80U}) {
        const PathReading reading = get_by_path(model.by_id(id), "x");
        CHECK(reading.value.kind == PathValue::Kind::nothing);
        CHECK(contains(messages_of(reading.warnings), "#21=IFCLOCALPLACEMENT is placed relative to itself"));
    }
    CHECK(column_of(model, {40, 24}, "storey") == "Ground floor|nothing");
    CHECK(column_of(model, {40}, "space") == "nothing");
    std::string endless = "type";
    for (int round = 0; round < 40; ++round) endless += ".types.type";
    failure(ErrorKind::limit, [&] { cell_of(model.by_id(40), endless); });
}

TEST_CASE("a word that means nothing is warned of, with the nearest") {
    const Model model = tower();
    CHECK(contains(warnings_of_walls(model, "story"), "did you mean storey?"));
    CHECK(contains(warnings_of_walls(model, "story.Name"), "did you mean storey?"));
    CHECK(contains(warnings_of_walls(model, "storey.Elevaton"), "did you mean Elevation?"));
    CHECK(contains(warnings_of_walls(model, "materials.cuont"), "did you mean count?"));
    CHECK(contains(warnings_of_walls(model, "HasOpening.Name"), "did you mean HasOpenings?"));
    CHECK(contains(warnings_of_walls(model, "/Nothing/.Year"), "no set or property that matches /Nothing/.Year"));
    CHECK(warnings_of_walls(model, "zone.Name").empty());
    CHECK(contains(messages_of(get_by_path(model.by_id(40), "Survey.Yaer").warnings), "did you mean Year?"));
    CHECK(get_by_path(model.by_id(80), "Survey.Year").warnings.empty());
}

TEST_CASE("the model's own names keep their meaning beside the keywords") {
    Model model = tower();
    const Instance wall = model.by_id(40);
    set_property(wall, "storey", "Name", "a set");
    set_property(wall, "Site", "Name", "another");
    set_property(wall, "/a/", "count", "slashes");
    CHECK(cell_of(wall, "storey.Name") == "a set");
    CHECK(cell_of(wall, "storey.Elevation") == "0");
    CHECK(cell_of(wall, "site.name") == "another");
    CHECK(cell_of(wall, "/a/.count") == "slashes");

    for (const char* path : {"zone.Fire", "Survey.count", "Survey.1", "Survey.Year.2"})
        set_in(model, {50}, path, "new");
    CHECK(contains(set_in(model, {50}, "building.Nmae", "new"), "is a new property; did you mean Name?"));
    set_from_text(model.by_id(60), "building.Name", "new");
    CHECK(cell_of(model.by_id(50), "\"zone\".Fire") == "new");
    CHECK(cell_of(model.by_id(50), "Survey./count|1|Year.2/") == "new, new, new");
    CHECK(cell_of(model.by_id(60), "\"building\".Name") == "new");

    const std::string before = model.to_string();
    const CsvReport notes = apply_csv(model, "id,Name,Zone,Material,Class,Groups\n40,South wall,north,Oak,A,two\n");
    CHECK(notes.warnings.size() == 4);
    CHECK(model.to_string() == before);
}

}  // namespace ifcstep::test
