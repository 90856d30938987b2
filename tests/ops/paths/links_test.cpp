#include <ifcstep/relationships.hpp>
#include <ifcstep/table.hpp>

#include "ops/paths/reading.hpp"
#include "support/generated.hpp"

namespace ifcstep::test {

namespace {

Model furnished_tower() {
    return tower_with(R"(
#200=IFCWALLTYPE('0000000000000000000200',$,'Light',$,$,$,$,$,$,.NOTDEFINED.);
#201=IFCDOORTYPE('0000000000000000000201',$,'Light',$,$,$,$,$,$,.DOOR.,.NOTDEFINED.,$,$);
#202=IFCSPACE('0000000000000000000202',$,'Hall',$,$,$,$,$,$,$,$);
#203=IFCRELAGGREGATES('0000000000000000000203',$,$,$,#24,(#202));
#204=IFCGROUP('0000000000000000000204',$,'Wet, cold',$,$);
#205=IFCSYSTEM('0000000000000000000205',$,'Air',$,$);
#206=IFCZONE('0000000000000000000206',$,'Public',$,$,$);
#207=IFCCLASSIFICATIONREFERENCE($,'21.2','Inner walls',#140,$,$);
#208=IFCMATERIAL('Oak',$,$);
#210=IFCWALLSTANDARDCASE('0000000000000000000210',$,'Standard',$,$,$,$,$,$);
#211=IFCMATERIALLAYERSETUSAGE(#135,.AXIS2.,.NEGATIVE.,150.,$);
#212=IFCRELASSOCIATESMATERIAL('0000000000000000000212',$,$,$,(#210),#211);
)");
}

std::string why_not_set(const Model& model, Id id, std::string_view path, std::string_view text) {
    return refusal(model, [&] { set_in(model, {id}, path, text); });
}

}  // namespace

TEST_CASE("a keyword takes the name of another type, and with .Name renames the one that is shared") {
    const Model model = furnished_tower();
    CHECK(set_in(model, {40, 80}, "type", "Light").empty());
    CHECK(column_of(model, {40, 50, 80}, "type.id") == "200|100|201");
    set_in(model, {50}, "type", "0000000000000000000200");
    CHECK(!model.find(104));
    CHECK(model.by_type("IfcRelDefinesByType").size() == 2);
    CHECK(contains(set_in(model, {50}, "type.Name", "Thin"), "renames #200=IFCWALLTYPE for all that share it"));
    set_in(model, {50}, "type", "");
    CHECK(column_of(model, {40, 50}, "type") == "Thin|nothing");
    CHECK(findings_in(model).empty());

    CHECK(contains(why_not_set(model, 80, "type", "Thin"), "a type for objects of another class"));
    CHECK(contains(why_not_set(model, 80, "type", "#24"), "is no type"));
    CHECK(contains(failure(ErrorKind::not_found, [&] { set_in(model, {40}, "type", "Brik 300"); }),
                   "did you mean Brick 300?"));
}

TEST_CASE("an object changes its place without moving, and its parts go with it") {
    const Model model = furnished_tower();
    set_in(model, {40, 70, 202}, "storey", "First floor");
    CHECK(column_of(model, {40, 70, 202, 80}, "storey.id") == "26|26|26|24");
    CHECK(ids(model.by_id(96).references()) == "60 40 26");
    CHECK(cell_of(model.by_id(40), "z") == "0");
    set_in(model, {60}, "container", "Hall");
    CHECK(column_of(model, {60}, "space") == "Hall");
    set_in(model, {60}, "space", "");
    CHECK(column_of(model, {60}, "container") == "First floor");
    set_in(model, {50, 80}, "storey", "$");
    CHECK(!model.find(95));
    CHECK(findings_in(model).empty());

    CHECK(contains(why_not_set(model, 70, "storey", "Ground floor"), "it lies where #40=IFCWALL does"));
    CHECK(contains(why_not_set(model, 202, "storey", ""), "must be part of another place"));
    CHECK(contains(why_not_set(model, 202, "container", "Hill"), "a place has no container"));
}

TEST_CASE("a new material keeps a standard case valid") {
    const Model model = furnished_tower();
    set_in(model, {40, 210}, "material", "Brick");
    CHECK(column_of(model, {40, 210, 50}, "material") == "Brick|Brick|Plastered brick");
    CHECK(ids(model.by_id(137).references()) == "60 40 130");
    CHECK(column_of(model, {210}, "material.item.LayerThickness") == "300");
    CHECK(!model.find(211));
    set_in(model, {210, 60}, "material", "Plastered brick");
    CHECK(column_of(model, {210}, "HasAssociations.RelatingMaterial.OffsetFromReferenceLine") == "150");
    CHECK(contains(set_in(model, {40}, "material", ""), "still has the material of its type"));
    CHECK(findings_in(model).empty());

    CHECK(contains(why_not_set(model, 40, "material", "Oak"), "write #132 for that IfcMaterial or #208"));
    CHECK(contains(why_not_set(model, 210, "material", ""), "would be invalid"));
    CHECK(contains(why_not_set(model, 70, "material", "Brick"), "would be invalid"));
}

TEST_CASE("groups and classifications are set as lists") {
    const Model model = furnished_tower();
    set_in(model, {40}, "system", "Air");
    CHECK(column_of(model, {40}, "group") == "Entrance, Air");
    CHECK(contains(set_in(model, {40}, "group", "Wet, cold"), "loses 'Entrance'"));
    set_in(model, {80}, "group", "'Wet, cold', Air");
    CHECK(column_of(model, {40, 80}, "group") == "'Wet, cold'|'Wet, cold', Air");
    CHECK(!model.find(151));
    set_in(model, {202}, "zone", "Public");
    CHECK(column_of(model, {202}, "zone") == "Public");
    CHECK(column_of(model, {202}, "system") == "nothing");
    CHECK(contains(why_not_set(model, 40, "zone", "Public"), "would be invalid"));

    set_in(model, {40}, "classification", "21.2");
    set_in(model, {60}, "classification", "Outer walls, 21.2");
    set_in(model, {50}, "classification", "");
    CHECK(column_of(model, {40, 60, 50}, "classification") == "21.2|21.1, 21.2|nothing");
    CHECK(findings_in(model).empty());
}

TEST_CASE("a group that IFC2X3 does not allow to be empty goes with its last member") {
    const Model model = generated_model({.release = "IFC2X3"});
    const Instance group = model.by_type("IfcGroup").front();
    CHECK(contains(messages_of(set_by_path(members_of(group), "group", "").warnings), "allows no empty group"));
    CHECK(!group.exists());
    CHECK(findings_in(model).empty());
}

TEST_CASE("a predefined type is written where it counts") {
    const Model model = furnished_tower();
    CHECK(set_in(model, {60}, "predefined_type", "shear").empty());
    CHECK(cell_of(model.by_id(60), "PredefinedType") == "SHEAR");
    CHECK(contains(set_in(model, {60}, "predefined_type", "PARAPETT"), "did you mean PARAPET?"));
    CHECK(column_of(model, {60}, "PredefinedType") + column_of(model, {60}, "ObjectType") == "USERDEFINEDPARAPETT");
    set_in(model, {60}, "predefined_type", "");
    CHECK(contains(set_in(model, {40}, "predefined_type", "Cavity"), "#100=IFCWALLTYPE, which changes for all"));
    CHECK(column_of(model, {40, 50, 60}, "predefined_type") == "Cavity|Cavity|nothing");
    CHECK(findings_in(model).empty());
    CHECK(contains(why_not_set(model, 60, "predefined_type", "USERDEFINED"), "needs a text"));
}

TEST_CASE("lists and patterns are written member by member, and what cannot be written is refused") {
    const Model model = tower();
    set_in(model, {40}, "materials.1.Name", "Lime");
    set_in(model, {40, 80}, "materials.Category", "solid");
    CHECK(column_of(model, {40}, "materials") + column_of(model, {40}, "mats.Category") == "Brick, Limesolid, solid");
    set_in(model, {50, 60, 80}, "/Pset_.*Common/.FireRating", "EI 30");
    CHECK(column_of(model, {40, 50, 60, 80}, "/Pset/.FireRating") == "REI 90|EI 30|nothing|EI 30");
    set_in(model, {40}, "/Qto/./Net/", "1");
    CHECK(column_of(model, {40}, "/Qto/./.*/") == "5000, 1, 1");
    set_in(model, {60}, "class", "IfcRailing");
    CHECK(cell_of(model.by_id(60), "class") == "IfcRailing");

    for (const char* path : {"id", "entity", "materials.count", "materials", "parent", "styles", "HasOpenings",
                             "Survey", "material.TotalThickness", "type.occurrences", "Name.0"}) {
        CAPTURE(path);
        CHECK(contains(why_not_set(model, 40, path, "1"), " be set"));
    }
    CHECK(contains(failure(ErrorKind::not_found, [&] { set_in(model, {40}, "storye", "1"); }), "did you mean storey?"));
}

TEST_CASE("a table reassigns, reclasses and moves in one step") {
    Model model = furnished_tower();
    const CsvReport report = apply_csv(model,
                                       "id,class,type,storey,x,group,materials.count\n"
                                       "60,IfcDoor,Light,Ground floor,12.5,Entrance,1\n"
                                       "50,IfcWall,,Ground floor,5000,,7\n");
    CHECK(report.changed_cells == 6);
    CHECK(contains(messages_of(report.warnings), "materials.count cannot be set"));
    CHECK(column_of(model, {60, 50}, "type.id") == "201|nothing");
    CHECK(column_of(model, {60}, "x") + column_of(model, {60}, "storey") == "12.5Ground floor");
    CHECK(findings_in(model).empty());

    const auto why_not = [&](std::string_view table) { return refusal(model, [&] { apply_csv(model, table); }); };
    CHECK(contains(why_not("id,x\n40,\n"), "it cannot be unset"));
    CHECK(contains(why_not("id,x,easting\n40,1,2\n"), "different points"));
    CHECK(contains(why_not("id,storey,container\n40,First floor,Hall\n"), "contradicts"));
}

}  // namespace ifcstep::test
