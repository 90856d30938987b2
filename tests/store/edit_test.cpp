#include <ifcstep/guid.hpp>

#include "support/reading.hpp"

namespace ifcstep::test {

TEST_CASE("a refused value names instance and attribute, and changes nothing") {
    Model model = read(fixture("tower.ifc"));
    Model other("IFC4");
    const std::string before = model.to_string();
    const Instance wall = model.by_type("IfcWall").at(0);
    const Instance point = model.by_type("IfcCartesianPoint").at(0);
    const Instance parts = model.by_type("IfcRelAggregates").at(0);
    const auto refusal = [](Instance instance, std::string_view attribute, const Input& value) {
        const std::string message = failure(ErrorKind::refused, [&] { instance.set(attribute, value); });
        const std::string start =
            "cannot set " + std::string(attribute) + " of #" + std::to_string(instance.id()) + '=';
        CHECK(message.starts_with(start));
        return message.substr(message.find(": ") + 2);
    };

    CHECK(refusal(wall, "Name", 5) == "it takes IfcLabel, not the integer 5");
    CHECK(refusal(wall, "Name", "\xE9") == "the text is not valid UTF-8");
    CHECK(refusal(wall, "Name", std::string(256, 'x')) == "IfcLabel takes at most 255 characters, not 256");
    CHECK(refusal(wall, "Name", Input::derived()) == "it takes IfcLabel, not *");
    CHECK(refusal(wall, "GlobalId", Input()) == "it is mandatory");
    CHECK(refusal(wall, "PredefinedType", "SHAER") == "IfcWallTypeEnum has no item SHAER; did you mean SHEAR?");
    CHECK(refusal(wall, "ObjectPlacement", point).starts_with("it takes IfcObjectPlacement, not #"));
    CHECK(refusal(wall, "ObjectPlacement", other.create("IfcLocalPlacement")) ==
          "the instance belongs to another model");
    CHECK(refusal(point, "Coordinates", {1, 2, 3, 4}).ends_with("not a list of 4"));
    CHECK(refusal(point, "Coordinates", Input::list()).ends_with("not a list of 0"));
    CHECK(refusal(parts, "RelatedObjects", {wall, wall}).ends_with("is there twice"));
    CHECK(contains(refusal(model.by_type("IfcPropertySingleValue").at(0), "NominalValue", 1.5), "several types"));
    CHECK(refusal(model.by_type("IfcSIUnit").at(0), "Dimensions", 1) == "it is derived, and takes only *");
    failure(ErrorKind::not_found, [&] { wall.set(9, 1); });
    CHECK(model.to_string() == before);
    CHECK(!model.undo());
}

TEST_CASE("the schema says how a plain value is written") {
    Model model("IFC4");
    const Instance wall =
        model.create_with("IfcWall", {{"Name", Input::typed("IfcLabel", "A")}, {"PredefinedType", "shear"}});
    CHECK(guid::is_valid(wall["GlobalId"].as_string()));
    CHECK(wall.raw().ends_with(",$,'A',$,$,$,$,$,.SHEAR.);"));
    const Instance curve =
        model.create_with("IfcTrimmedCurve", {{"Trim1", Input::list({90})}, {"SenseAgreement", true}});
    CHECK(curve.raw() == "#2=IFCTRIMMEDCURVE($,(IFCPARAMETERVALUE(90.)),$,.T.,$);");
}

TEST_CASE("a refused instance uses up nothing") {
    Model model("IFC4");
    CHECK(contains(failure(ErrorKind::not_found, [&] { model.create("IfcWal"); }), "did you mean IfcWall?"));
    CHECK(contains(failure(ErrorKind::refused, [&] { model.create("IfcRoot"); }), "abstract"));
    CHECK(contains(failure(ErrorKind::refused, [&] { model.create("IfcDirection", {}, Check::complete); }),
                   "DirectionRatios: it is mandatory"));
    failure(ErrorKind::refused, [&] { model.create("IfcDirection", {{1, 0}, 2}); });
    failure(ErrorKind::refused, [&] { model.create("A);#9=B", {}, Check::syntax); });
    failure(ErrorKind::refused, [&] { model.create("!A", {Input::enumeration("A.,.B")}); });
    failure(ErrorKind::refused, [&] { model.create("!A", {Input::typed("A(1),B", 1)}); });
    failure(ErrorKind::refused, [&] { model.create("!A", {Input::binary("0\"")}); });
    CHECK(model.index_limit() == 0);
    CHECK(model.create("IfcWall").id() == 1);
}

TEST_CASE("a short record grows to take an attribute") {
    const Model model = parse_data("#1=IFCWALL();\n#2=IFCWALL('a' /**/);\n");
    for (const Instance wall : model) wall.set("Name", "N");
    CHECK(model.to_string() == with_frame("#1=IFCWALL($,$,'N');\n#2=IFCWALL('a',$,'N' /**/);\n"));
}

TEST_CASE("a copied value keeps its spelling within its model, and an old value stays readable") {
    const Model model = parse_data("#1=A((1.50,#99,'\\S\\i'),$);\n");
    const Value list = model.by_id(1)[0];
    model.by_id(1).set(1, list);
    model.by_id(1).set(0, Input());
    CHECK(model.by_id(1).raw() == "#1=A($,(1.50,#99,'\\S\\i'));");
    CHECK(Model("IFC4").create("!B", {list.as_list()[0]})[0].raw() == "1.5");
    failure(ErrorKind::refused, [&] { Model("IFC4").create("!B", {list}); });
}

TEST_CASE("a transaction is all or nothing, and one step to undo") {
    Model model = parse_data("#1=A(1,2);\n#2=B();\n");
    const std::string before = model.to_string();
    const Instance second = model.by_id(2);
    failure(ErrorKind::removed, [&] {
        model.transaction([&] {
            model.erase(second);
            model.erase(second);
        });
    });
    CHECK(second.exists());

    Transaction outer = model.transaction();
    model.by_id(1).set(1, 3);
    model.erase(model.create("!C"));
    model.create("!D");
    {
        const Transaction inner = model.transaction();
        model.by_id(1).set(0, 9);
    }
    model.erase(second);
    failure(ErrorKind::refused, [&] { model.undo(); });
    const Changes changes = outer.changes();
    CHECK(changes.changed.at(0).positions == std::vector<std::size_t>{1});
    CHECK(changes.created.size() == 1);
    CHECK(changes.removed.at(0).type_name == "B");
    outer.commit();
    failure(ErrorKind::refused, [&] { outer.commit(); });

    CHECK(model.undo());
    CHECK(model.to_string() == before);
    CHECK(!model.undo());
    CHECK(model.redo());
    CHECK(model.to_string() == with_frame("#1=A(1,3);\n#4=!D();\n"));
    CHECK(!model.redo());
}

TEST_CASE("the index of GlobalIds follows edits") {
    Model model("IFC4");
    const std::string id = guid::make();
    const Instance first = model.create("IfcWall");
    CHECK(!model.find(id));
    const Instance second = model.create("IfcDoor", {id});
    CHECK(model.find(id) == second);
    first.set("GlobalId", id);
    CHECK(model.find(id) == first);
    model.undo();
    model.erase(second);
    CHECK(!model.find(id));
}

}  // namespace ifcstep::test
