#include <ifcstep/guid.hpp>
#include <ifcstep/ifc4.hpp>

#include "api/models.hpp"

namespace ifcstep::test {

static_assert(sizeof(ifc4::IfcWall) == sizeof(Instance) && std::is_trivially_copyable_v<ifc4::IfcWall>);
static_assert(std::is_convertible_v<ifc4::IfcWall, ifc4::IfcProduct> && std::is_convertible_v<ifc4::IfcWall, Instance>);
static_assert(!std::is_constructible_v<ifc4::IfcWall, ifc4::IfcProduct>, "going down takes a check");
static_assert(std::is_same_v<decltype(ifc4::IfcWall().Name()), std::optional<std::string>>);
static_assert(std::is_same_v<decltype(ifc4::IfcRelDeclares().RelatedDefinitions()), Members<Instance>>);
static_assert(std::is_same_v<decltype(ifc4::IfcMeasureWithUnit().ValueComponent()), Value>);
static_assert(std::forward_iterator<Members<double>::iterator>);

template <class View>
concept Creatable = requires { sizeof(typename View::Attributes); };
static_assert(Creatable<ifc4::IfcWall> && !Creatable<ifc4::IfcElement>);

TEST_CASE("getters give each kind of value") {
    const Model model = model_of(R"(
#1=IFCWALLSTANDARDCASE('018qLdYQjCtey18qLdYQlD',$,'caf\X\E9',$,$,$,$,$,.SHEAR.);
#2=IFCCARTESIANPOINTLIST3D(((0.,1.,2.),(3,4.,5.)));
#3=IFCTRIANGULATEDFACESET(#2,$,.T.,((1,2,1)),$);
#4=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(2.5),#5);
#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#6=IFCMATERIALLAYER($,1.,.U.,$,$,$,$);
#7=IFCPIXELTEXTURE(.T.,.F.,$,$,$,1,1,1,("0FF"));)");
    const ifc4::IfcWall wall = model.all<ifc4::IfcWall>()[0];
    CHECK(wall.GlobalId() == "018qLdYQjCtey18qLdYQlD");
    CHECK(wall.Name() == "café");
    CHECK((wall.hasName() && !wall.hasDescription() && !wall.Description()));
    CHECK(to_string(*wall.PredefinedType()) == "SHEAR");
    CHECK(wall.declaration().name() == "IfcWallStandardCase");
    CHECK(&ifc4::IfcWall::Class() == &model.schema().entity("IfcWall"));

    const auto mesh = model.by_id(3).as<ifc4::IfcTriangulatedFaceSet>();
    CHECK(mesh.Closed() == true);
    CHECK(mesh.CoordIndex()[0].to_vector() == std::vector<std::int64_t>{1, 2, 1});
    CHECK(mesh.Coordinates().CoordList().size() == 2);
    CHECK(mesh.Coordinates().CoordList()[1].to_vector() == std::vector<double>{3, 4, 5});

    const auto width = model.by_id(4).as<ifc4::IfcPropertySingleValue>();
    CHECK(width.NominalValue()->as_real() == 2.5);
    CHECK(width.Unit()->as<ifc4::IfcSIUnit>().Name() == ifc4::IfcSIUnitName::METRE);
    CHECK(model.by_id(6).as<ifc4::IfcMaterialLayer>().IsVentilated()->is_unknown());
    CHECK(model.by_id(7).as<ifc4::IfcPixelTexture>().Pixel()[0].digits == "0FF");
}

TEST_CASE("a view is checked when it is made") {
    Model model = model_of("#1=IFCWALL('a',$,$,$,$,$,$,$,$);\n#2=IFCUNHEARDOF();");
    CHECK(model.by_id(1).if_a<ifc4::IfcElement>()->id() == 1);
    CHECK_FALSE(model.by_id(1).if_a<ifc4::IfcSlab>());
    CHECK_FALSE(model.by_id(2).if_a<ifc4::IfcRoot>());
    CHECK(failure(ErrorKind::wrong_type, [&] { model.by_id(1).as<ifc4::IfcSlab>(); }) ==
          "#1=IFCWALL is not an IfcSlab in IFC4");
    failure(ErrorKind::not_found, [&] { model.all<ifc4::IfcSlab>()[0]; });

    const auto wall = model.by_id(1).as<ifc4::IfcWall>();
    model.erase(wall);
    failure(ErrorKind::removed, [&] { wall.Name(); });
}

TEST_CASE("a complex instance fits the view of each of its parts") {
    const Model model = model_of(R"(
#1=(IFCCARTESIANPOINT((2.,3.))IFCDIRECTION((1.,0.))IFCGEOMETRICREPRESENTATIONITEM()IFCPOINT()IFCREPRESENTATIONITEM());
#2=IFCVERTEXPOINT(#1);)");
    const ifc4::IfcPoint point = model.by_id(2).as<ifc4::IfcVertexPoint>().VertexGeometry();
    CHECK(point == model.all<ifc4::IfcPoint>()[0]);
    CHECK(point.as<ifc4::IfcCartesianPoint>().Coordinates()[1] == 3);
    CHECK(point.as<ifc4::IfcDirection>().DirectionRatios()[0] == 1);
    CHECK_FALSE(point.if_a<ifc4::IfcLine>());
}

TEST_CASE("a getter names the instance and attribute that it cannot read") {
    const Model model = model_of(R"(
#1=IFCWALL($,#9,12,$,$,#3,$,$,.BRICK.);
#2=IFCWALL('short');
#3=IFCCARTESIANPOINT((0.,$));
#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);)");
    const auto wall = model.by_id(1).as<ifc4::IfcWall>();
    const auto wrong = [](const auto& read) { return failure(ErrorKind::wrong_type, read); };
    CHECK_FALSE(wall.hasGlobalId());
    CHECK(wrong([&] { wall.GlobalId(); }) == "GlobalId of #1=IFCWALL is not set");
    CHECK(wrong([&] { wall.Name(); }) == "Name of #1=IFCWALL holds 12, which is not a string");
    CHECK(contains(wrong([&] { wall.ObjectPlacement(); }), "#3=IFCCARTESIANPOINT, which is not an IfcObjectPlacement"));
    CHECK(contains(wrong([&] { wall.PredefinedType(); }), ".BRICK., which is not an item"));
    CHECK(contains(failure(ErrorKind::not_found, [&] { wall.OwnerHistory(); }),
                   "OwnerHistory of #1=IFCWALL refers to #9"));
    CHECK_FALSE(model.by_id(2).as<ifc4::IfcWall>().Tag());
    CHECK(contains(wrong([&] { model.by_id(3).as<ifc4::IfcCartesianPoint>().Coordinates()[1]; }),
                   "Coordinates of #3=IFCCARTESIANPOINT holds $"));
    CHECK(contains(wrong([&] { model.by_id(4).as<ifc4::IfcSIUnit>().Dimensions(); }), "is derived"));
}

TEST_CASE("create takes attributes by name or by position") {
    Model model(ifc4::schema_name);
    const auto wall = model.create<ifc4::IfcWall>({.Name = "North", .PredefinedType = ifc4::IfcWallTypeEnum::SHEAR});
    CHECK(guid::is_valid(wall.GlobalId()));
    CHECK(wall.raw().ends_with("',$,'North',$,$,$,$,$,.SHEAR.);"));
    CHECK(guid::is_valid(model.create<ifc4::IfcWall>({"", std::nullopt, "South"}).GlobalId()));

    const auto unit = model.create<ifc4::IfcSIUnit>({ifc4::IfcUnitEnum::LENGTHUNIT, {}, ifc4::IfcSIUnitName::METRE});
    CHECK(unit.raw() == "#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);");
    CHECK(model.create<ifc4::IfcCartesianPointList3D>({{{0, 1, 2}, {3, 4, 5}}}).raw() ==
          "#4=IFCCARTESIANPOINTLIST3D(((0.,1.,2.),(3.,4.,5.)));");
    CHECK(model.create<ifc4::IfcPropertySingleValue>({"Width", {}, Input::typed("IfcReal", 2), unit}).raw() ==
          "#5=IFCPROPERTYSINGLEVALUE('Width',$,IFCREAL(2.),#3);");
    CHECK(model.create<ifc4::IfcPixelTexture>({.RepeatS = true, .Pixel = {Binary{"0FF"}}}).raw() ==
          "#6=IFCPIXELTEXTURE(.T.,$,$,$,$,$,$,$,(\"0FF\"));");
}

TEST_CASE("create makes up no value for what is left out") {
    Model model(ifc4::schema_name);
    CHECK(model.create<ifc4::IfcSIUnit>({}).raw() == "#1=IFCSIUNIT(*,$,$,$);");
    CHECK(model.create<ifc4::IfcMaterialLayer>({}).raw() == "#2=IFCMATERIALLAYER($,$,$,$,$,$,$);");
}

TEST_CASE("setters are checked edits") {
    Model model = model_of("#1=IFCPERSON($,'Planner',$,$,$,$,$,$);\n#2=IFCMATERIALLAYER($,1.,$,$,$,$,$);");
    const auto person = model.by_id(1).as<ifc4::IfcPerson>();
    person.setGivenName(person.FamilyName());
    person.setFamilyName(std::nullopt);
    person.setMiddleNames({"A", "B"});
    CHECK(person.raw() == "#1=IFCPERSON($,$,'Planner',('A','B'),$,$,$,$);");
    person.setMiddleNames({});
    CHECK_FALSE(person.hasMiddleNames());

    const auto layer = model.by_id(2).as<ifc4::IfcMaterialLayer>();
    layer.setIsVentilated(false);
    CHECK(layer.IsVentilated() == Logical(false));
    layer.setIsVentilated(Logical());
    CHECK(layer.raw() == "#2=IFCMATERIALLAYER($,1.,.U.,$,$,$,$);");

    Model other(ifc4::schema_name);
    const std::string before = model.to_string();
    CHECK_THROWS_AS(layer.setMaterial(other.create<ifc4::IfcMaterial>({"Brick"})), Error);
    CHECK_THROWS_AS(layer.setLayerThickness(std::numeric_limits<double>::infinity()), Error);
    CHECK_THROWS_AS(to_string(static_cast<ifc4::IfcWallTypeEnum>(999)), Error);
    CHECK(model.to_string() == before);
}

}  // namespace ifcstep::test
