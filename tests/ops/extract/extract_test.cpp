#include <ifcstep/extract.hpp>

#include "support/models.hpp"

namespace ifcstep::test {

namespace {

Model extracted(const Model& model, std::initializer_list<Id> chosen) {
    Model part = extract(model, pick(model, chosen));
    CHECK(count_dangling(part) == 0);
    return part;
}

std::string all_ids(const Model& model) { return ids(std::vector<Instance>(model.begin(), model.end())); }

}  // namespace

TEST_CASE("a wall comes with its opening, type, properties, materials and ancestors") {
    const Model model = tower();
    const Model part = extracted(model, {40});
    CHECK(ids(part.by_type("IfcObjectDefinition")) == "1 20 22 24 40 70 100 150");
    CHECK(ids(part.by_type("IfcPropertySetDefinition")) == "101 110 114 120");
    CHECK(ids(part.by_type("IfcMaterial")) == "130 131");
    CHECK(ids(part.by_type("IfcClassificationReference")) == "141");
    CHECK(part.by_type("IfcSIUnit").size() == 4);

    std::vector<Instance> rewritten;
    for (const Instance instance : part) {
        if (instance.raw() != model.by_id(instance.id()).raw()) rewritten.push_back(instance);
    }
    CHECK(ids(rewritten) == "32 91 95 104 117 142 151");
    CHECK(part.by_id(91).raw() == "#91=IFCPRESENTATIONLAYERASSIGNMENT('Walls',$,(#43),$);");
    CHECK(model.to_string() == tower().to_string());
}

TEST_CASE("a door comes with its style and without its wall") {
    const Model part = extracted(tower(), {80});
    CHECK(ids(part.by_type("IfcElement")) == "80");
    CHECK(ids(part.by_type("IfcSurfaceStyle")) == "88");
    CHECK(part.by_type("IfcPresentationLayerAssignment").empty());
}

TEST_CASE("a storey brings its contents, a group its members, and the project everything") {
    const Model model = tower();
    const Model storey = extracted(model, {24});
    CHECK(ids(storey.by_type("IfcProduct")) == "20 22 24 40 50 70 80");
    CHECK(ids(storey.by_type("IfcRelFillsElement")) == "86");
    CHECK(ids(extracted(model, {150}).by_type("IfcElement")) == "40 70 80");
    CHECK(ids(extracted(model, {117}).by_type("IfcWall")) == "40 50 60");
    CHECK(ids(extracted(model, {101}).by_type("IfcObjectDefinition")) == "1 100");
    CHECK(extracted(model, {1}).to_string() == model.to_string());
}

TEST_CASE("georeferencing and parts come along, and connections only between what has come") {
    const Model model = model_of(
        "#1=IFCPROJECT('p',$,'P',$,$,$,$,(#2),$);\n#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,$,$);\n"
        "#3=IFCMAPCONVERSION(#2,#4,1.,2.,3.,$,$,$);\n#4=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);\n"
        "#10=IFCSTAIR('a',$,$,$,$,$,$,$,$);\n#11=IFCMEMBER('b',$,$,$,$,$,$,$,$);\n#12=IFCMEMBER('c',$,$,$,$,$,$,$,$);\n"
        "#13=IFCMEMBER('d',$,$,$,$,$,$,$,$);\n#20=IFCRELAGGREGATES('e',$,$,$,#10,(#11,#12));\n"
        "#21=IFCRELCONNECTSELEMENTS('f',$,$,$,$,#11,#12);\n#22=IFCRELCONNECTSELEMENTS('g',$,$,$,$,#12,#13);\n"
        "#23=IFCRELCONNECTSWITHREALIZINGELEMENTS('h',$,$,$,$,#11,#12,(#13),$);\n");
    CHECK(all_ids(extracted(model, {10})) == "1 2 3 4 10 11 12 20 21");
    CHECK(all_ids(extracted(model, {11})) == "1 2 3 4 10 11 20");
}

TEST_CASE("before IFC4 a placement brings its product, as the schema demands") {
    const char* const data =
        "#1=IFCLOCALPLACEMENT($,$);\n#2=IFCLOCALPLACEMENT(#1,$);\n#3=IFCWALL('a',$,$,$,$,#1,$,$);\n"
        "#4=IFCCOLUMN('b',$,$,$,$,#2,$,$);\n";
    CHECK(all_ids(extracted(model_of(data, "IFC2X3"), {4})) == "1 2 3 4");
    CHECK(all_ids(extracted(model_of(data, "IFC4"), {4})) == "1 2 4");
}

TEST_CASE("extract ends on cycles and bears damage, other schemas and foreign instances") {
    const Model damaged = model_of(
        "#1=IFCWALL('a');\n#2=IFCWALL('b');\n#3=IFCRELAGGREGATES('c',$,$,$,#1,(#2,#99,'x'));\n"
        "#4=IFCRELAGGREGATES('d',$,$,$,#2,#1);\n#5=IFCRELNESTS();\n#6=IFCWALL('e');\n");
    CHECK(all_ids(extract(damaged, pick(damaged, {1}))) == "1 2 3 4");
    const Model other = model_of("#1=A(#2);\n#2=(B(#1)C((#3)));\n#3=D();\n#4=E(#3);\n", "OTHER");
    CHECK(all_ids(extracted(other, {1})) == "1 2 3");
    failure(ErrorKind::refused, [&] { extract(damaged, pick(other, {1})); });
}

TEST_CASE("what is left behind is struck from a list within a list too") {
    const Model model = model_of(
        "#1=IFCWALL('a');\n#2=IFCWALL('b');\n#3=IFCRELAGGREGATES('c',$,$,$,#4,(#1,(#2)));\n#4=IFCWALL('d');\n");
    CHECK(extracted(model, {1}).by_id(3)["RelatedObjects"].raw() == "(#1)");
}

}  // namespace ifcstep::test
