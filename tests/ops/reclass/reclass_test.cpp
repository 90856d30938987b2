#include <ifcstep/materials.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/reclass.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/validate.hpp>

#include "support/generated.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

std::string rules_in(const ReclassReport& report) {
    std::string rules;
    for (const Diagnostic& warning : report.warnings) rules.append(rules.empty() ? "" : " ").append(warning.rule);
    return rules;
}

/// What becomes of one record.
std::string reclassed(std::string_view record, std::string_view entity, std::string_view release = "IFC4") {
    const Model model = model_of(record, release);
    const std::string rules = rules_in(reclass(model.by_id(1), entity));
    return std::string(model.by_id(1).raw()).append(rules);
}

}  // namespace

TEST_CASE("reclass changes one record, and can be undone") {
    Model model = tower();
    const std::string original = model.to_string();
    const Instance door = model.by_id(80);
    const ReclassReport report = reclass(door, "ifcwindow");

    CHECK(door.raw() ==
          "#80=IFCWINDOW('1VgKAlGuD4wAZu2gN8FXaA',$,'Front door',$,'DOOR',#81,#82,'D1',2100.,1000.,"
          ".USERDEFINED.,$,$);");
    REQUIRE(report.reclassed.size() == 1);
    CHECK(report.reclassed[0].former_entity == "IfcDoor");
    REQUIRE(report.reclassed[0].lost.size() == 1);
    CHECK(report.reclassed[0].lost[0].attribute == "OperationType");
    CHECK(report.reclassed[0].lost[0].value == ".SINGLE_SWING_LEFT.");
    CHECK(contains(report.warnings.at(0).message, "(1VgKAlGuD4wAZu2gN8FXaA): OperationType is lost"));
    CHECK(reclass(door, "IfcWindow").reclassed.empty());

    const std::string edited(door.raw());
    std::string saved = model.to_string();
    model.undo();
    CHECK(model.to_string() == original);
    CHECK(saved.replace(saved.find(edited), edited.size(), door.raw()) == original);
}

TEST_CASE("reclass keeps what a PredefinedType says wherever there is room for it") {
    CHECK(reclassed("#1=IFCSLAB('g',$,$,$,$,$,$,$,.NOTDEFINED.);", "IfcWall") ==
          "#1=IFCWALL('g',$,$,$,$,$,$,$,.NOTDEFINED.);");
    CHECK(reclassed("#1=IFCWALL('g',$,$,$,$,$,$,$,.SHEAR.);", "IfcSlab") ==
          "#1=IFCSLAB('g',$,$,$,'SHEAR',$,$,$,.USERDEFINED.);");
    CHECK(reclassed("#1=IFCSLAB('g',$,$,$,'SHEAR',$,$,$,.USERDEFINED.);", "IfcWall") ==
          "#1=IFCWALL('g',$,$,$,$,$,$,$,.SHEAR.);");
    CHECK(reclassed("#1=IFCSLAB('g',$,$,$,'Shear',$,$,$,.USERDEFINED.);", "IfcWall") ==
          "#1=IFCWALL('g',$,$,$,'Shear',$,$,$,.USERDEFINED.);");
    CHECK(reclassed("#1=IFCWALL('g',$,$,$,'Brick',$,$,$,.SHEAR.);", "IfcSlab") ==
          "#1=IFCSLAB('g',$,$,$,'Brick',$,$,$,$);lost-value");
    CHECK(reclassed("#1=IFCBUILDINGELEMENTPROXY('g',$,'P',$,$,$,$,$,.ELEMENT.);", "IfcWall") ==
          "#1=IFCWALL('g',$,'P',$,$,$,$,$,$);");
    CHECK(reclassed("#1=IFCSLAB('g',$,$,$,$,$,$,$,.ROOF.);", "IfcRoof", "IFC2X3") ==
          "#1=IFCROOF('g',$,$,$,'ROOF',$,$,$,.NOTDEFINED.);");
}

TEST_CASE("reclass makes up only what says nothing, and takes the rest from its caller") {
    CHECK(reclassed("#1=IFCWALL('g',$,$,$,$,$,$,$,$);", "IfcBuildingElementProxy") ==
          "#1=IFCBUILDINGELEMENTPROXY('g',$,'IfcWall',$,$,$,$,$,$);made-up-value");

    const Model model = model_of("#1=IFCMEMBER('g',$,$,$,$,$,$,$);", "IFC2X3");
    const Instance bar = model.by_id(1);
    CHECK(refusal(model, [&] { reclass(bar, "IfcReinforcingBar"); }) ==
          "cannot reclass #1 IfcMember as IfcReinforcingBar: it has no NominalDiameter, which is mandatory");
    CHECK(contains(refusal(model,
                           [&] {
                               reclass(bar, "IfcSlab", {.values = {{"PredefinedType", "SHEAR"}}});
                           }),
                   "has no item SHEAR"));
    reclass(bar, "IfcReinforcingBar", {.values = {{"NominalDiameter", 12}, {"CrossSectionArea", 113}}});
    CHECK(bar.raw() == "#1=IFCREINFORCINGBAR('g',$,$,$,$,$,$,$,$,12.,113.,$,.NOTDEFINED.,$);");
}

TEST_CASE("reclass takes entities of other releases, and damaged records") {
    CHECK(reclassed("#1=IFCBEAMSTANDARDCASE('g',$,'B',$,$,#77,$,$,.JOIST.);", "IfcBeam", "IFC4X3_ADD2") ==
          "#1=IFCBEAM('g',$,'B',$,$,#77,$,$,.JOIST.);");
    CHECK(reclassed("#1=IFCWALL('g',$,7);", "IfcSlab") == "#1=IFCSLAB('g',$,7,$,$,$,$,$,$);");
    CHECK(reclassed("#1=IFCWALL('g',$,$,$,$,$,$,$,$,'more');", "IfcSlab") ==
          "#1=IFCSLAB('g',$,$,$,$,$,$,$,$);lost-value");
    const Model model = model_of("#1=IFCTEAPOT('g');");
    CHECK(contains(refusal(model, [&] { reclass(model.by_id(1), "IfcSlab"); }), "no release has its entity"));
}

TEST_CASE("a type follows when all its occurrences change, and they follow it") {
    Model model = tower();
    const std::size_t size = model.size();
    CHECK(reclass(model, pick(model, {40, 50, 40}), "IfcColumn").reclassed.size() == 3);
    CHECK(model.by_id(100).is_a("IfcColumnType"));
    CHECK(reclass(model.by_id(100), "IfcBeamType").reclassed.size() == 3);
    CHECK(ids(model.by_type("IfcBeam")) == "40 50");
    CHECK(model.size() == size);
    CHECK(validate(model).is_valid());
}

TEST_CASE("a type that others still need is copied, once") {
    Model model = tower();
    assign_type(model.by_id(100), model.by_id(60));
    const ReclassReport report = reclass(model.by_id(40), "IfcColumn");
    const Instance copy = type_of(model.by_id(40)).value();
    CHECK(copy.is_a("IfcColumnType"));
    CHECK(report.reclassed.at(1).object == copy);
    CHECK(id_of(report.reclassed.at(1).copy_of) == 100);
    CHECK(id_of(material_of(copy)) == 135);
    CHECK(find_property(model.by_id(40), "Pset_WallCommon", "LoadBearing").has_value());
    CHECK(ids(occurrences_of(model.by_id(100))) == "50 60");

    reclass(model.by_id(50), "IfcColumn");
    CHECK(type_of(model.by_id(50)) == copy);

    // Now the copy would give the last wall other properties than it has.
    set_property(model.by_id(100), "Pset_WallCommon", "FireRating", "REI 30");
    reclass(model.by_id(60), "IfcColumn");
    CHECK(id_of(type_of(model.by_id(60))) == 100);
    CHECK(find_property(copy, "Pset_WallCommon", "FireRating")->value.as_string() == "REI 60");
    CHECK(validate(model).is_valid());
}

TEST_CASE("before IFC4 a type follows by its name, and a door's lining stays behind") {
    Model model = model_of(
        "#1=IFCDOOR('a',$,$,$,$,$,$,$,$,$);#2=IFCDOORSTYLE('b',$,'T',$,$,(#3),$,$,.NOTDEFINED.,.WOOD.,.F.,.F.);"
        "#3=IFCDOORLININGPROPERTIES('c',$,$,$,$,$,$,$,$,$,$,$,$,$,$);#4=IFCRELDEFINESBYTYPE('d',$,$,$,(#1),#2);",
        "IFC2X3");
    CHECK(rules_in(reclass(model.by_id(1), "IfcFlowTerminal")) == "unfitting-type");
    CHECK(model.by_id(2).is_a("IfcDoorStyle"));
    model.undo();
    CHECK(rules_in(reclass(model.by_id(1), "IfcWindow")) == "lost-value");
    CHECK(model.by_id(2).raw() == "#2=IFCWINDOWSTYLE('b',$,'T',$,$,$,$,$,.WOOD.,.NOTDEFINED.,.F.,.F.);");
    CHECK(!model.find(3));
}

TEST_CASE("an element that becomes a space is a part of its storey, and the reverse") {
    Model model = tower();
    const Instance box = model.create_with("IfcBuildingElementProxy", {{"Name", "Hall"}});
    contain(model.by_id(24), box);
    CHECK(rules_in(reclass(box, "IfcSpace")) == "changed-relationship");
    CHECK(id_of(whole_of(box)) == 24);
    CHECK(ids(contents_of(model.by_id(24))) == "40 50 80");
    reclass(box, "IfcCovering");
    CHECK(!whole_of(box));
    CHECK(id_of(container_of(box)) == 24);
}

TEST_CASE("reclass refuses what would leave the model invalid") {
    Model model = tower();
    const auto why = [&](Id id, std::string_view entity, const ReclassOptions& options = {}) {
        return refusal(model, [&] { reclass(model.by_id(id), entity, options); });
    };
    CHECK(contains(why(40, "IfcElement"), "abstract"));
    CHECK(contains(why(70, "IfcWall"), "#78=IFCRELVOIDSELEMENT has it as RelatedOpeningElement"));
    CHECK(contains(why(40, "IfcWallStandardCase"), "IfcMaterialLayerSetUsage"));
    CHECK(contains(why(60, "IfcVirtualElement"), "it has a material"));
    CHECK(contains(why(60, "IfcGroup"), "its ObjectPlacement would belong to nothing"));
    CHECK(contains(why(22, "IfcSpatialZone"), "its parts are places"));
    CHECK(contains(why(150, "IfcZone"), "not all its members are spaces"));
    CHECK(contains(why(100, "IfcTypeProduct"), "its occurrences cannot have such a type"));
    CHECK(contains(why(80, "IfcWall", {.refuse_loss = true}), "its OverallHeight would be lost"));
    CHECK(
        contains(failure(ErrorKind::not_found, [&] { reclass(model.by_id(40), "IfcWal"); }), "did you mean IfcWall?"));

    const std::string before = model.to_string();
    const auto stop_at_end = [](std::uint64_t done, std::uint64_t total) { return done < total; };
    failure(ErrorKind::cancelled, [&] { reclass(model.by_id(40), "IfcSlab", {.progress = stop_at_end}); });
    CHECK(model.to_string() == before);
}

TEST_CASE("any object of a valid model becomes another entity that is valid, or is refused") {
    constexpr std::size_t stride = 37;
    for (const std::string_view release : current_releases) {
        Model model = generated_model({.release = release});
        const std::span<const Entity> entities = model.schema().entities();
        std::size_t done = 0;
        for (const Instance object : model.by_type("IfcObjectDefinition")) {
            const Entity& family = model.schema().entity(object.is_a("IfcObject") ? "IfcProduct" : "IfcTypeProduct");
            for (std::size_t number = object.index() % stride; number < entities.size(); number += stride) {
                if (!entities[number].is_a(family)) continue;
                try {
                    done += reclass(object, entities[number].name()).reclassed.size();
                } catch (const Error& error) {
                    REQUIRE(error.kind() == ErrorKind::refused);
                }
            }
            const Validation result = validate(model, {.threads = 1});
            REQUIRE_MESSAGE(result.is_valid(), to_string(result.findings.front()));
        }
        CHECK(done > 20);
    }
}

}  // namespace ifcstep::test
