#include "validating.hpp"

using namespace ifcstep;

namespace {

/// An instance of a subtype of IfcRoot, with a GlobalId made from its id, which is one digit.
std::string rooted(int id, std::string_view entity, std::string_view after_owner) {
    return '#' + std::to_string(id) + '=' + std::string(entity) + "('" + std::string(21, '0') + std::to_string(id) +
           "',$," + std::string(after_owner) + ");\n";
}

/// Without the findings on structure, which these bare models are full of.
std::string broken_rules(std::string_view schema, const std::string& data) {
    Validation result = test::validated_ifc(schema, data);
    std::erase_if(result.findings, [](const Diagnostic& finding) { return !finding.rule.starts_with("Ifc"); });
    return test::broken(result);
}

}  // namespace

TEST_CASE("a user-defined accessory says what it is") {
    CHECK(broken_rules("IFC4", rooted(1, "IFCDISCRETEACCESSORY", "$,$,$,$,$,$,.USERDEFINED.") +
                                   rooted(2, "IFCDISCRETEACCESSORY", "$,$,'Shim',$,$,$,.USERDEFINED.") +
                                   rooted(3, "IFCDISCRETEACCESSORY", "$,$,$,$,$,$,.SHOE.") +
                                   rooted(4, "IFCDISCRETEACCESSORY", "$,$,$,$,$,$,$") +
                                   rooted(5, "IFCWALLTYPE", "'W',$,$,$,$,$,$,.USERDEFINED.")) ==
          "#1 IfcDiscreteAccessory.CorrectPredefinedType, #5 IfcWallType.CorrectPredefinedType");
}

TEST_CASE("an object's type is of the matching entity") {
    const std::string objects = rooted(1, "IFCDISCRETEACCESSORY", "$,$,$,$,$,$,$") +
                                rooted(2, "IFCWALLSTANDARDCASE", "$,$,$,$,$,$,$") +
                                rooted(3, "IFCRELDEFINESBYTYPE", "$,$,(#1,#2),#4");
    CHECK(broken_rules("IFC4", objects + rooted(4, "IFCWALLTYPE", "'T'")) ==
          "#1 IfcDiscreteAccessory.CorrectTypeAssigned");
    CHECK(broken_rules("IFC4X3_ADD2", objects + rooted(4, "IFCDISCRETEACCESSORYTYPE", "'T'")) ==
          "#2 IfcWall.CorrectTypeAssigned");
    CHECK(test::contains(test::broken(test::validated_ifc("IFC4", objects)), "#1 not-evaluated"));
}

TEST_CASE("a rule that misspells its entity is not held against a sound model") {
    const std::string transformer =
        rooted(1, "IFCTRANSFORMER", "$,$,$,$,$,$,$") + rooted(2, "IFCRELDEFINESBYTYPE", "$,$,(#1),#3");
    CHECK(test::validated_ifc("IFC4", transformer + rooted(3, "IFCTRANSFORMERTYPE", "'T',$,$,$,$,$,$,.CURRENT."))
              .is_valid());
    CHECK(broken_rules("IFC4X3_ADD2", transformer + rooted(3, "IFCWALLTYPE", "'T'")) ==
          "#1 IfcTransformer.CorrectTypeAssigned");
}

TEST_CASE("a move has a name and moves something") {
    const std::string move = rooted(1, "IFCMOVE", "'Move'") + rooted(2, "IFCRELASSIGNSTOPROCESS", "$,$,(#3),$,#1,$");
    CHECK(broken_rules("IFC2X3", rooted(1, "IFCMOVE", "$")) == "#1 IfcMove.WR1, #1 IfcMove.WR2, #1 IfcMove.WR3");
    CHECK(broken_rules("IFC2X3", move + rooted(3, "IFCWALL", "$")) == "#1 IfcMove.WR2");
    for (const std::string_view entity : {"IFCOCCUPANT", "IFCEQUIPMENTELEMENT", "IFCFURNISHINGELEMENT"})
        CHECK(broken_rules("IFC2X3", move + rooted(3, entity, "$")).empty());
}

TEST_CASE("a rigid operation has two lengths or two angles") {
    CHECK(broken_rules("IFC4X3_ADD2", R"(
        #1=IFCRIGIDOPERATION($,$,IFCLENGTHMEASURE(1.),IFCPOSITIVELENGTHMEASURE(1.),$);
        #2=IFCRIGIDOPERATION($,$,IFCPLANEANGLEMEASURE(1.),IFCPLANEANGLEMEASURE(1.),$);
        #3=IFCRIGIDOPERATION($,$,IFCLENGTHMEASURE(1.),IFCPLANEANGLEMEASURE(1.),$);
        #4=IFCRIGIDOPERATION($,$,1.,1.,$);)") ==
          "#3 IfcRigidOperation.SameCoordinateType, #4 IfcRigidOperation.SameCoordinateType");
}

TEST_CASE("the rules that need their text are counted as not checked") {
    const Model model = read(test::fixture("library.stp"), {.schema = Schema::load(test::fixture("library.exp"))});
    CHECK(validate(model).is_valid());
    CHECK(validate(model).checked_rules == 2);
    CHECK(validate(model).unchecked_rules == 2);

    const Validation full = validate(model, {.rules = Rules::load(test::fixture("library.exp"))});
    CHECK(full.unchecked_rules == 0);
    REQUIRE(test::broken(full) == "#3 tidy.all_shelved, #4 shelf.not_overfull");
    CHECK(full.findings[1].message == "shelf #4: load is 730, capacity is 600, but the rule requires load <= capacity");
}

TEST_CASE("a rule that is built in is reported once when its text is given") {
    constexpr std::string_view schema = R"(
        TYPE e = ENUMERATION OF (USERDEFINED); END_TYPE;
        ENTITY a; k : e; t : OPTIONAL STRING; WHERE w : (k <> e.USERDEFINED) OR EXISTS(t); END_ENTITY;)";
    CHECK(test::broken(test::validated(schema, "#1=A(.USERDEFINED.,$);")) == "#1 a.w");
}

TEST_CASE("a shape representation has one owner, and items that suit its type") {
    const std::string items =
        "#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCPOLYLINE((#1,#1));#3=IFCOFFSETCURVE3D(#2,1.,.F.,$);";
    const auto of_shape = [&](std::string_view schema, const std::string& type_and_items, const std::string& owners) {
        return broken_rules(schema, items + "#4=IFCSHAPEREPRESENTATION($,'Axis'," + type_and_items + ");" + owners);
    };
    const std::string map = "#5=IFCREPRESENTATIONMAP($,#4);";
    CHECK(of_shape("IFC4", "'Curve3D',(#2,#3)", map).empty());
    CHECK(of_shape("IFC4", "'Curve2D',(#2)", map) == "#4 IfcShapeRepresentation.CorrectItemsForType");
    CHECK(of_shape("IFC2X3", "'Brep',(#2)", map) == "#4 IfcShapeRepresentation.WR24");
    CHECK(of_shape("IFC2X3", "'Tessellation',(#2)", map).empty());
    CHECK(of_shape("IFC4", "'Brep',(#2,#9)", map).empty());
    CHECK(of_shape("IFC4", "'Curve',(#2)", "") == "#4 IfcShapeModel.WR11");
    CHECK(of_shape("IFC4", "'Curve',(#2)", map + "#6=IFCPRODUCTDEFINITIONSHAPE($,$,(#4));") == "#4 IfcShapeModel.WR11");
}

TEST_CASE("true north is flat, and a change has a date") {
    const std::string data =
        "#1=IFCDIRECTION((0.,1.,0.));#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,$,#1);"
        "#3=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);#4=IFCOWNERHISTORY($,$,$,.ADDED.,0,$,$,0);"
        "#5=IFCOWNERHISTORY($,$,$,.NOCHANGE.,$,$,$,0);";
    CHECK(broken_rules("IFC4", data) ==
          "#2 IfcGeometricRepresentationContext.North2D, #3 IfcOwnerHistory.CorrectChangeAction");
    CHECK(broken_rules("IFC2X3", data).empty());
}
