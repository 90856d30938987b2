#include <ifcstep/classifications.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/select.hpp>

#include "support/models.hpp"

namespace ifcstep::test {

TEST_CASE("the tree of a model is walked up and down") {
    const Model model = tower();
    CHECK(id_of(container_of(model.by_id(60))) == 26);
    CHECK(id_of(container_of(model.by_id(70))) == 24);
    CHECK(!container_of(model.by_id(24)));
    CHECK(ids(contents_of(model.by_id(24))) == "40 50 80");
    CHECK(id_of(whole_of(model.by_id(24))) == 22);
    CHECK(ids(parts_of(model.by_id(22))) == "24 26");
    CHECK(id_of(parent_of(model.by_id(70))) == 40);
    CHECK(ids(children_of(model.by_id(70))) == "80");
    CHECK(ids(decomposition_of(model.by_id(22))) == "24 26 40 50 80 60 70");
    CHECK(ids(related(model.by_id(40), "IfcRelVoidsElement")) == "70");
    CHECK(relating(model.by_id(40), "IfcRelAdheresToElement").empty());
}

TEST_CASE("types, groups and assignments are found from both sides") {
    const Model model = tower();
    CHECK(id_of(type_of(model.by_id(40))) == 100);
    CHECK(!type_of(model.by_id(100)));
    CHECK(ids(occurrences_of(model.by_id(100))) == "40 50");
    CHECK(ids(groups_of(model.by_id(80))) == "150");
    CHECK(ids(assignments_of(model.by_id(80))) == "150");
    CHECK(ids(members_of(model.by_id(150))) == "40 80");
    CHECK(ids(assigned_to(model.by_id(150))) == "40 80");
}

TEST_CASE("the predefined type is the type's, else the object's, else the user's word") {
    const Model model = tower();
    CHECK(predefined_type(model.by_id(40)).value() == "SOLIDWALL");
    CHECK(predefined_type(model.by_id(60)).value() == "PARAPET");
    model.by_id(100).set("PredefinedType", "NOTDEFINED");
    CHECK(!predefined_type(model.by_id(40)));
    model.by_id(100).set("PredefinedType", "USERDEFINED");
    model.by_id(100).set("ElementType", "Rampart");
    CHECK(predefined_type(model.by_id(40)).value() == "Rampart");
}

TEST_CASE("cycles, dangling references and short records end a walk") {
    const Model model = model_of(R"(
#1=IFCWALL('1');
#2=IFCWALL('2');
#3=IFCRELAGGREGATES('3',$,$,$,#1,(#2,#1,#99,#2,7));
#4=IFCRELAGGREGATES('4',$,$,$,#2,(#1));
#5=IFCRELCONTAINEDINSPATIALSTRUCTURE('5',$,$,$,(#1),#99);
#6=IFCRELDEFINESBYTYPE('6',$,$,$,(#1));
#7=IFCRELASSOCIATESCLASSIFICATION('7',$,$,$,(#1),#8);
#8=IFCCLASSIFICATIONREFERENCE($,'A',$,#8,$,$);
#9=IFCRELASSOCIATESMATERIAL('9',$,$,$,(#1),#99);
)");
    const Instance wall = model.by_id(1);
    CHECK(ids(parts_of(wall)) == "2");
    CHECK(ids(decomposition_of(wall)) == "2");
    CHECK(id_of(whole_of(wall)) == 2);
    CHECK(!container_of(wall));
    CHECK(!type_of(wall));
    CHECK(materials_of(wall).empty());
    CHECK(!classifications_of(wall).at(0).system);
}

TEST_CASE("relating reuses the target's relationship and leaves the old one") {
    Model model = tower();
    const std::string before = model.to_string();
    CHECK(contain(model.by_id(24), model.by_id(40)).id() == 95);
    CHECK(!model.undo());

    CHECK(contain(model.by_id(24), model.by_id(60)).id() == 95);
    CHECK(ids(contents_of(model.by_id(24))) == "40 50 80 60");
    CHECK(!model.find(96));
    CHECK(model.undo());
    CHECK(model.to_string() == before);

    CHECK(assign_type(model.by_id(100), model.by_id(60)).id() == 104);
    relate("IfcRelAssociatesMaterial", model.by_id(130), model.by_id(80));
    CHECK(ids(relating(model.by_id(80), "IfcRelAssociatesMaterial")) == "130");
    const Instance group = model.create("IfcGroup");
    assign(group, pick(model, {40, 40, 50}));
    CHECK(ids(members_of(group)) == "40 50");
    CHECK(groups_of(model.by_id(40)).size() == 2);
}

TEST_CASE("a relationship that says more than who is related is not reused") {
    Model model = tower();
    const Instance actor = model.create("IfcActor");
    const Instance first = assign(actor, model.by_id(40));
    CHECK(assign(actor, model.by_id(50)) == first);
    first.set("ActingRole", model.create("IfcActorRole", {"OWNER"}));
    CHECK(assign(actor, model.by_id(60)) != first);
}

TEST_CASE("unrelating leaves no empty relationship") {
    Model model = tower();
    CHECK(!unrelate("IfcRelContainedInSpatialStructure", model.by_id(26), model.by_id(40)));
    CHECK(unrelate("IfcRelAssigns", model.by_id(150), model.by_id(40)));
    CHECK(ids(members_of(model.by_id(150))) == "80");
    CHECK(unrelate("IfcRelAssignsToGroup", model.by_id(80)));
    CHECK(!model.find(151));
    CHECK(unrelate("IfcRelFillsElement", model.by_id(80)));
    CHECK(!model.find(86));
}

TEST_CASE("relationships that would break the model are refused") {
    Model model = tower();
    const Model other = tower();
    CHECK(contains(refusal(model, [&] { aggregate(model.by_id(80), model.by_id(22)); }), "lies under it"));
    CHECK(contains(refusal(model, [&] { contain(model.by_id(40), model.by_id(50)); }), "#40=IFCWALL"));
    refusal(model, [&] { contain(model.by_id(24), model.by_id(26)); });
    refusal(model, [&] { contain(model.by_id(26), pick(model, {40, 7})); });
    refusal(model, [&] { nest(model.by_id(40), model.by_id(40)); });
    refusal(model, [&] { assign(model.by_id(130), model.by_id(40)); });
    refusal(model, [&] { relate("IfcWall", model.by_id(40), model.by_id(50)); });
    refusal(model, [&] { contain(model.by_id(26), std::vector<Instance>()); });
    refusal(other, [&] { contain(model.by_id(26), other.by_id(40)); });
}

TEST_CASE("relationships are made and read in every release") {
    for (const std::string_view release : Schema::builtin_names()) {
        CAPTURE(release);
        Model model(release);
        for (int i = 0; i < 5; ++i) model.create("IfcTask");
        const Instance host = model.by_id(1);
        const Instance relationship = nest(host, pick(model, {3, 2}));
        nest(host, model.by_id(4), 1);
        CHECK(ids(nested_in(host)) == "3 4 2");
        CHECK(nest(host, pick(model, {2, 4, 3})) == relationship);
        CHECK(ids(nested_in(host)) == "2 4 3");
        nest(model.by_id(5), model.by_id(4));
        CHECK(ids(nested_in(host)) == "2 3");
        CHECK(id_of(host_of(model.by_id(4))) == 5);
        CHECK(!whole_of(model.by_id(4)));

        const Instance stair = model.create("IfcStair");
        const Instance flight = model.create("IfcStairFlight");
        const Instance storey = model.create("IfcBuildingStorey");
        aggregate(stair, flight);
        contain(model.create("IfcBuildingStorey"), stair);
        contain(storey, stair);
        CHECK(id_of(container_of(flight)) == storey.id());
        const Instance type = model.create("IfcTypeProduct");
        assign_type(model.create("IfcTypeProduct"), stair);
        assign_type(type, stair);
        CHECK(id_of(type_of(stair)) == type.id());
        CHECK(model.by_type("IfcRelDefinesByType").size() == 1);
    }
}

TEST_CASE("materials are inherited and taken apart") {
    Model model = tower();
    CHECK(id_of(material_of(model.by_id(40))) == 135);
    CHECK(!material_of(model.by_id(40), {.inherit = false}));
    CHECK(materials_of(model.by_id(80)).at(0).name == "Oak");

    const Instance usage = model.create("IfcMaterialLayerSetUsage", {model.by_id(135), "AXIS2", "POSITIVE", 0});
    relate("IfcRelAssociatesMaterial", usage, model.by_id(40));
    CHECK(id_of(material_of(model.by_id(40))) == usage.id());
    CHECK(id_of(material_of(model.by_id(40), {.skip_usage = true})) == 135);
    const std::vector<MaterialPart> layers = materials_of(model.by_id(40));
    REQUIRE(layers.size() == 2);
    CHECK(layers[1].name == "Plaster");
    CHECK(layers[1].thickness.value() == 15);
}

TEST_CASE("an object's classification hides its type's in the same system") {
    Model model = tower();
    const Instance walls = model.create("IfcClassificationReference", {Input(), "21", "Walls", model.by_id(140)});
    relate("IfcRelAssociatesClassification", walls, model.by_id(100));
    assign_type(model.by_id(100), model.by_id(60));
    const std::vector<Classification> own = classifications_of(model.by_id(40));
    REQUIRE(own.size() == 1);
    CHECK(own[0].identification == "21.1");
    CHECK(own[0].system_name == "Tower parts");
    CHECK(classifications_of(model.by_id(60)).at(0).inherited);
    CHECK(classifications_of(model.by_id(60), {.inherit = false}).empty());
}

TEST_CASE("the classifications of IFC2X3 are read, a material's too") {
    const Model model = model_of(R"(
#1=IFCMATERIAL('Oak');
#2=IFCMATERIALCLASSIFICATIONRELATIONSHIP((#3,#4),#1);
#3=IFCCLASSIFICATIONREFERENCE($,'i1','Timber',#7);
#4=IFCCLASSIFICATIONNOTATION((#5));
#5=IFCCLASSIFICATIONNOTATIONFACET('i2');
#6=IFCCLASSIFICATIONITEM(#5,#7,'Hardwood');
#7=IFCCLASSIFICATION('Us','1',$,'Woods');
)",
                                 "IFC2X3");
    const std::vector<Classification> entries = classifications_of(model.by_id(1));
    REQUIRE(entries.size() == 2);
    CHECK(entries[0].identification == "i1");
    CHECK(entries[1].identification + entries[1].name + entries[1].system_name == "i2HardwoodWoods");
}

TEST_CASE("a selector is an id, a GlobalId or an entity name, and must match") {
    const Model model = tower();
    model.by_id(50).set("GlobalId", "0000000000000000000040");
    CHECK(ids(select(model, "40")) == "40");
    CHECK(ids(select(model, "0000000000000000000040")) == "50");
    CHECK(select(model, "IfcPropertySingleValue").size() == 6);
    CHECK(ids(select(model, std::vector<std::string>{"#80", "ifcwall", "1jm6eOyNX9AQjkNLECaSis"})) == "40 50 60 80");
    CHECK(contains(failure(ErrorKind::not_found, [&] { select(model, "IfcWal"); }), "IfcWall"));
    for (const char* selector : {"IfcBeam", "#9999", "99999999999999999999999", "0jm6eOyNX9AQjkNLECaSis", "#", ""}) {
        failure(ErrorKind::not_found, [&] { select(model, selector); });
    }
}

}  // namespace ifcstep::test
