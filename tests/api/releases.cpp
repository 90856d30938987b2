// Views of one release on models of another.

#include <ifcstep/ifc2x3.hpp>
#include <ifcstep/ifc4.hpp>
#include <ifcstep/stream.hpp>

#include <sstream>

#include "api/models.hpp"

namespace ifcstep::test {
namespace {

/// The same text is sound in IFC4 and, but for the missing last attributes, in IFC2x3.
constexpr std::string_view typed_wall = R"(
#1=IFCWALL('w',$,'North',$,$,$,$,'W-1');
#2=IFCBUILDINGSTOREY('s',$,'Ground',$,$,$,$,'Ground floor',.ELEMENT.,0.);
#3=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(#1),#2);
#4=IFCRELDEFINESBYTYPE('t',$,'by type',$,(#1),#6);
#5=IFCRELDEFINESBYPROPERTIES('p',$,'by properties',$,(#1),$);
#6=IFCWALLTYPE('y',$,'Brick',$,$,$,$,$,$,.STANDARD.);
#7=IFCGROUP('g',$,'Empty',$,$);)";

TEST_CASE("views work on a stream that meets an entity which the release lacks") {
    std::istringstream text(
        with_frame("#1=IFCWALL('w',$,'North');#2=IFCNOVELTY();#3=IFCWALL('v',$,'South');", "IFC2X3"));
    std::string names;
    stream(text, [&](Instance instance) {
        if (const auto wall = instance.if_a<ifc4::IfcWall>()) {
            names += wall->Name().value();
        } else {
            CHECK(contains(failure(ErrorKind::wrong_type, [&] { instance.as<ifc4::IfcWall>(); }), "in IFC2X3"));
        }
    });
    CHECK(names == "NorthSouth");
}

}  // namespace

TEST_CASE("IFC4's views read IFC2x3") {
    const Model model = model_of(typed_wall, "IFC2X3");
    const ifc4::IfcWall wall = model.all<ifc4::IfcWall>()[0];
    CHECK(wall.Tag() == "W-1");
    CHECK((!wall.hasPredefinedType() && !wall.PredefinedType()));
    CHECK(wall.declaration().schema().name() == "IFC2X3");

    SUBCASE("through supertypes that it lacks") {
        CHECK(wall.ContainedInStructure()[0].RelatingStructure().LongName() == "Ground floor");
        CHECK(names_of(model.all<ifc4::IfcSpatialElement>()) == Names{"Ground"});
        CHECK_FALSE(wall.if_a<ifc4::IfcSpatialElement>());
    }
    SUBCASE("with IFC4's inverses") {
        CHECK(wall.IsTypedBy()[0].RelatingType().Name() == "Brick");
        CHECK(names_of(wall.IsDefinedBy()) == Names{"by properties"});
        CHECK(wall.HasContext().empty());
    }
    SUBCASE("but not what it has no word for") {
        CHECK(failure(ErrorKind::not_found, [&] { model.all<ifc4::IfcChimney>(); }) ==
              "IFC2X3 has no entity IfcChimney");
    }
}

TEST_CASE("IFC2x3's views read IFC4") {
    const Model model = model_of(typed_wall);
    CHECK(names_of(model.all<ifc2x3::IfcWall>()[0].IsDefinedBy()) == Names{"by type", "by properties"});
    CHECK(failure(ErrorKind::not_found, [&] { model.all<ifc2x3::IfcGroup>()[0].IsGroupedBy(); }) ==
          "IsGroupedBy of #7=IFCGROUP must be one IfcRelAssignsToGroup, but there are 0");
}

TEST_CASE("an attribute is found wherever the release has it") {
    const Model model = model_of("#1=IFCTASK('t',$,$,$,$,'T-1','Long','DONE',$,.F.,3,$,$);");
    const auto task = model.by_id(1).as<ifc2x3::IfcTask>();
    CHECK(task.Status() == "DONE");
    CHECK(task.Priority() == 3);
    CHECK(failure(ErrorKind::not_found, [&] { task.TaskId(); }) == "TaskId of #1=IFCTASK is not in IFC4");
}

TEST_CASE("IFC4's views read IFC4.3") {
    const Model model = model_of(R"(
#1=IFCWALL('w',$,'Bank',$,$,$,$,$,.RETAININGWALL.);
#2=IFCROAD('r',$,'Bypass',$,$,$,$,$,$,$);)",
                                 "IFC4X3_ADD2");
    CHECK(names_of(model.all<ifc4::IfcBuildingElement>()) == Names{"Bank"});
    CHECK(names_of(model.all<ifc4::IfcSpatialElement>()) == Names{"Bypass"});
    CHECK(contains(failure(ErrorKind::wrong_type, [&] { model.all<ifc4::IfcWall>()[0].PredefinedType(); }),
                   "RETAININGWALL"));
}

TEST_CASE("a view writes only what the model's release can hold") {
    Model model("IFC2X3");
    const auto wall = model.create<ifc4::IfcWall>({.Name = "North"});
    CHECK(wall.size() == 8);
    wall.setPredefinedType(std::nullopt);
    CHECK_THROWS_AS(wall.setPredefinedType(ifc4::IfcWallTypeEnum::SHEAR), Error);
    CHECK_THROWS_AS(model.create<ifc4::IfcWall>({.PredefinedType = ifc4::IfcWallTypeEnum::SHEAR}), Error);
    CHECK(model.size() == 1);
}

}  // namespace ifcstep::test
