#include <ifcstep/plain_text.hpp>
#include <ifcstep/properties.hpp>

#include "support/models.hpp"

namespace ifcstep::test {

namespace {

/// What stands in the tower's file after one assignment.
std::string attribute_after(Id id, const std::string& attribute, const std::string& text) {
    const Model model = tower();
    set_from_text(model.by_id(id), attribute, text);
    return std::string(model.by_id(id)[attribute].raw());
}

std::string raw_property(const Model& model, Id id, std::string_view set, std::string_view name) {
    const std::optional<Property> property = find_property(model.by_id(id), set, name);
    return property ? std::string(property->value.raw()) : "missing";
}

std::string property_after(Id id, const std::string& set, const std::string& name, const std::string& text) {
    const Model model = tower();
    set_from_text(model.by_id(id), set + '.' + name, text);
    return raw_property(model, id, set, name);
}

std::string refused_assignment(std::string_view assignment) {
    Model model = tower();
    return refusal(model, [&] { set_from_text(model, assignment); });
}

}  // namespace

TEST_CASE("plain text becomes the attribute's type") {
    CHECK(attribute_after(40, "Name", "12") == "'12'");
    CHECK(attribute_after(40, "Name", "it's a=b.c") == "'it''s a=b.c'");
    CHECK(attribute_after(40, "Name", "") == "''");
    CHECK(attribute_after(40, "Name", "$") == "$");
    CHECK(attribute_after(40, "PredefinedType", "shear") == ".SHEAR.");
    CHECK(attribute_after(40, "PredefinedType", ".SHEAR.") == ".SHEAR.");
    CHECK(attribute_after(80, "OverallHeight", "2200") == "2200.");
    CHECK(attribute_after(80, "OverallHeight", "2.125") == "2.125");
    CHECK(attribute_after(80, "OverallHeight", "2,5") == "2.5");
    CHECK(attribute_after(11, "CoordinateSpaceDimension", "2") == "2");
    CHECK(attribute_after(133, "IsVentilated", "unknown") == ".U.");
    CHECK(attribute_after(40, "ObjectPlacement", "#51") == "#51");
    CHECK(attribute_after(95, "RelatingStructure", "2wHW0U4NP8gAeX06qsd0zG") == "#26");
    CHECK(attribute_after(7, "Coordinates", "1,2,3.5") == "(1.,2.,3.5)");
    CHECK(attribute_after(7, "Coordinates", "(1, 2)") == "(1.,2.)");
    CHECK(attribute_after(102, "NominalValue", "90") == "IFCLABEL('90')");
    CHECK(attribute_after(102, "NominalValue", "IfcLengthMeasure(90)") == "IFCLENGTHMEASURE(90.)");
}

TEST_CASE("text that does not fit is refused by instance and attribute") {
    CHECK(refused_assignment("80.OverallHeight=tall") ==
          "cannot set OverallHeight of #80=IFCDOOR: 'tall' is not a finite number");
    for (const char* text : {"nan", "inf", "1e999", "", "12 mm", "1,23,4", "0x10"}) {
        CHECK(contains(refused_assignment(std::string("80.OverallHeight=") + text), "is not a finite number"));
    }
    CHECK(contains(refused_assignment("80.OverallHeight=2,100"), "ambiguous"));
    CHECK(contains(refused_assignment("11.CoordinateSpaceDimension=2.5"), "whole number"));
    CHECK(contains(refused_assignment("40.PredefinedType=SHEER"), "did you mean SHEAR?"));
    CHECK(contains(refused_assignment("40.ObjectPlacement=IfcLocalPlacement"), "an id or a GlobalId"));
    CHECK(contains(refused_assignment("7.Coordinates=(1, 2"), "do not pair up"));
    CHECK(contains(refused_assignment("IfcWall.Pset_WallCommon.IsExternal=maybe"), "true or false"));
    CHECK(contains(refused_assignment("40.GlobalId=$"), "GlobalId"));
}

TEST_CASE("an assignment needs a selector that matches, a field and a value") {
    Model model = tower();
    failure(ErrorKind::syntax, [&] { set_from_text(model, "40.Name"); });
    failure(ErrorKind::syntax, [&] { set_from_text(model, "40=a.b"); });
    failure(ErrorKind::not_found, [&] { set_from_text(model, "IfcBeam.Name=x"); });
    CHECK(contains(failure(ErrorKind::not_found, [&] { set_from_text(model, "40.Nmae=x"); }), "Name"));
    set_from_text(model, "IfcWall.Tag=a=b");
    CHECK(model.by_id(60)["Tag"].as_string() == "a=b");
}

TEST_CASE("a property keeps its type, or takes the template's, or else the text's") {
    CHECK(property_after(40, "Pset_WallCommon", "FireRating", "120") == "IFCLABEL('120')");
    CHECK(property_after(50, "Pset_WallCommon", "LoadBearing", "No") == "IFCBOOLEAN(.F.)");
    CHECK(property_after(40, "Qto_WallBaseQuantities", "Length", "4000") == "4000.");
    CHECK(property_after(60, "Pset_WallCommon", "ThermalTransmittance", "1") == "IFCTHERMALTRANSMITTANCEMEASURE(1.)");
    CHECK(property_after(60, "Pset_WallCommon", "Status", "NEW") == "(IFCLABEL('NEW'))");
    CHECK(property_after(40, "Own", "A", "true") == "IFCBOOLEAN(.T.)");
    CHECK(property_after(40, "Own", "A", "-12") == "IFCINTEGER(-12)");
    CHECK(property_after(40, "Own", "A", "1.5") == "IFCREAL(1.5)");
    CHECK(property_after(40, "Own", "A", "007") == "IFCLABEL('007')");
    CHECK(property_after(40, "Own", "A", "1.2.3") == "IFCLABEL('1.2.3')");
    CHECK(property_after(40, "Own", "A", "IfcIdentifier(12)") == "IFCIDENTIFIER('12')");
    CHECK(contains(refused_assignment("40.Own.A=IfcDate(3/4/24)"), "2024-01-31"));
    CHECK(property_after(40, "Own", "A", "IfcDate(2024-02-29)") == "IFCDATE('2024-02-29')");
    CHECK(contains(refused_assignment("40.Own.A=IfcDate(2023-02-29)"), "not a date"));
}

TEST_CASE("a dollar unsets a property, removes a quantity and makes nothing") {
    CHECK(property_after(40, "Survey", "Year", "$") == "$");
    CHECK(property_after(40, "Qto_WallBaseQuantities", "Length", "$") == "missing");
    CHECK(property_after(40, "Own", "A", "$") == "missing");
}

TEST_CASE("objects that lack a property get it like those that have it") {
    Model model = tower();
    set_from_text(model.by_id(50), "Own.Depth", "IfcLengthMeasure(1)");
    set_from_text(model, "IfcWall.own.depth=2");
    CHECK(raw_property(model, 40, "Own", "Depth") == "IFCLENGTHMEASURE(2.)");
}

TEST_CASE("sets and properties may have points in their names") {
    const Model model = tower();
    set_property(model.by_id(40), "Spec v1.2", "Dim. A", 1);
    set_from_text(model.by_id(40), "Spec v1.2.Dim. A", "2");
    set_from_text(model.by_id(40), "Spec v1.2.Dim. B", "3");
    CHECK(raw_property(model, 40, "Spec v1.2", "Dim. A") == "IFCINTEGER(2)");
    CHECK(raw_property(model, 40, "Spec v1.2", "Dim. B") == "IFCINTEGER(3)");
}

TEST_CASE("lists come back from their plain text") {
    const Model model = model_of(
        "#1=IFCPERSON($,'A',$,('O''Neil','a, b',' c','$','(d)','e'),$,$,$,$);\n#2=IFCPERSON($,'B',$,$,$,$,$,$);\n"
        "#3=IFCCARTESIANPOINTLIST2D(((0.,1.5),(2.E5,-1.E-9)));\n#4=IFCCARTESIANPOINTLIST2D(((0.,0.)));\n");
    CHECK(to_plain_text(model.by_id(1)[3]) == "'O''Neil', 'a, b', ' c', '$', '(d)', e");
    CHECK(to_plain_text(model.by_id(3)[0]) == "(0, 1.5), (200000, -1e-09)");
    set_from_text(model.by_id(2), "MiddleNames", to_plain_text(model.by_id(1)[3]));
    CHECK(model.by_id(2)[3] == model.by_id(1)[3]);
    set_from_text(model.by_id(4), "CoordList", to_plain_text(model.by_id(3)[0]));
    CHECK(model.by_id(4)[0] == model.by_id(3)[0]);
    for (const char* text : {"(1, 2)", "((1, 2))"}) {
        set_from_text(model.by_id(4), "CoordList", text);
        CHECK(model.by_id(4)[0].raw() == "((1.,2.))");
    }
}

}  // namespace ifcstep::test
