#include <ifcstep/read.hpp>
#include <ifcstep/templates.hpp>

#include <algorithm>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {
namespace {

using templates::Form;

bool lists(const std::vector<const templates::Set*>& sets, std::string_view name) {
    return std::any_of(sets.begin(), sets.end(), [&](const templates::Set* set) { return set->name == name; });
}

bool fits(const Schema& schema, const templates::Property& property) {
    if (property.form == Form::complex) return !property.parts.empty();
    if ((property.form == Form::enumerated) == property.items.empty()) return false;
    return schema.find_entity(templates::entity_name(property.form)) &&
           (property.value_type.empty() || schema.find_type(property.value_type) ||
            schema.find_entity(property.value_type));
}

}  // namespace

TEST_CASE("every template is whole, and names only what its release has") {
    for (const auto& [release, count] : {std::pair{"IFC2X3", 317}, {"IFC4", 513}, {"IFC4X3_ADD2", 760}}) {
        const Schema& schema = Schema::builtin(release);
        CHECK(std::ssize(templates::all(schema)) == count);
        std::string unfit;
        for (const templates::Set& set : templates::all(schema)) {
            if (templates::find(schema, set.name) != &set || set.targets.empty()) unfit += set.name;
            for (const templates::Target& target : set.targets)
                if (!schema.find_entity(target.entity)) unfit += target.entity;
            for (const templates::Property& property : set.properties)
                if (!fits(schema, property)) unfit += property.name;
        }
        CHECK(unfit == "");
    }
}

TEST_CASE("a template gives each property's form and type") {
    const Schema& schema = Schema::builtin("IFC4");
    CHECK(templates::find(schema, "Pset_WallCommon", "IsExternal")->value_type == "IfcBoolean");
    CHECK(templates::find(schema, "Pset_WallCommon", "Status")->items.front() == "NEW");
    CHECK(templates::find(schema, "Pset_StairCommon", "LoadBearing")->value_type == "IfcBoolean");
    CHECK(templates::find(schema, "Pset_MaterialWoodBasedBeam", "InPlane")->parts.front().name == "YoungModulus");
    CHECK(templates::find(schema, "Qto_WallBaseQuantities")->is_quantity_set);
    CHECK(templates::find(schema, "Qto_WallBaseQuantities", "NetWeight")->form == Form::weight);
    CHECK(templates::find(schema, "Qto_WallBaseQuantities", "NetWeight")->value_type == "IfcMassMeasure");
    CHECK(templates::find(schema, "Pset_WallCommon", "Colour") == nullptr);
    CHECK(templates::find(schema, "Pset_Wall") == nullptr);
}

TEST_CASE("other releases share the nearest table") {
    const auto table = [](std::string_view name) { return templates::all(Schema::builtin(name)).data(); };
    CHECK(table("IFC2X_FINAL") == table("IFC2X3"));
    CHECK(table("IFC4X2") == table("IFC4"));
    CHECK(table("IFC4X3_RC1") == table("IFC4X3_ADD2"));
    CHECK(templates::all(*Schema::parse("SCHEMA shop; END_SCHEMA;")).empty());
}

TEST_CASE("sets apply by entity and by predefined type") {
    const Schema& schema = Schema::builtin("IFC4");
    const auto applies = [&](std::string_view set, std::string_view entity, std::string_view kind = {}) {
        return lists(templates::applicable(schema.entity(entity), kind), set);
    };
    CHECK(applies("Pset_WallCommon", "IfcWallStandardCase"));
    CHECK(applies("Pset_WallCommon", "IfcWallType"));
    CHECK(applies("Pset_Warranty", "IfcWallType"));
    CHECK(applies("Pset_DoorCommon", "IfcDoorStyle"));
    CHECK_FALSE(applies("Pset_WallCommon", "IfcSlab"));
    CHECK_FALSE(applies("Qto_WallBaseQuantities", "IfcWallType"));
    CHECK(applies("Pset_CoveringFlooring", "IfcCovering", "flooring"));
    CHECK_FALSE(applies("Pset_CoveringFlooring", "IfcCovering", "CEILING"));
    CHECK_FALSE(applies("Pset_CoveringFlooring", "IfcCovering"));
    CHECK(applies("Pset_AirTerminalPHistory", "IfcPerformanceHistory"));
}

TEST_CASE("an object's own words and its type's decide which sets apply") {
    const Model model = parse(with_frame(R"(
#1=IFCDISCRETEACCESSORY('a',$,$,$,'wire LOOP',$,$,$,.ANCHORPLATE.);
#2=IFCDISCRETEACCESSORY('b',$,$,$,$,$,$,$,$);
#3=IFCDISCRETEACCESSORYTYPE('t',$,$,$,$,$,$,$,'Fixing socket',.USERDEFINED.);
#4=IFCRELDEFINESBYTYPE('r',$,$,$,(#2),#3);
#5=IFCMATERIAL('C30',$,'Concrete');
#6=IFCUNHEARDOF();)"));
    CHECK(lists(templates::applicable(model.by_id(1)), "Pset_DiscreteAccessoryWireLoop"));
    CHECK_FALSE(lists(templates::applicable(model.by_id(2)), "Pset_DiscreteAccessoryWireLoop"));
    CHECK(lists(templates::applicable(model.by_id(2)), "Pset_DiscreteAccessoryFixingSocket"));
    CHECK(lists(templates::applicable(model.by_id(3)), "Pset_DiscreteAccessoryFixingSocket"));
    CHECK(lists(templates::applicable(model.by_id(5)), "Pset_MaterialConcrete"));
    CHECK_FALSE(lists(templates::applicable(model.by_id(5)), "Pset_MaterialSteel"));
    CHECK(templates::applicable(model.by_id(6)).empty());

    const Model older = parse(with_frame(R"(
#1=IFCFLOWTERMINAL('a',$,$,$,$,$,$,$);
#2=IFCAIRTERMINALTYPE('t',$,$,$,$,$,$,$,$,.GRILLE.);
#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#2);)",
                                         "IFC2X3"));
    CHECK(lists(templates::applicable(older.by_id(1)), "Pset_AirTerminalTypeCommon"));
}

}  // namespace ifcstep::test
