#include "store/edit/change_entity.hpp"

#include <ifcstep/relationships.hpp>

#include "store/edit/refusal.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

using detail::change_entity;
using detail::NewAttribute;

std::vector<NewAttribute> first_attributes(std::size_t count) {
    std::vector<NewAttribute> attributes(count);
    for (std::size_t position = 0; position < count; ++position) attributes[position].kept_from = position;
    return attributes;
}

}  // namespace

TEST_CASE("a change of entity keeps the record's spelling") {
    Model model = model_of("#1 /* = */ = old ( 01.50 , /* ( */ ( #2,#9 ) ,'a' ) ;\n#2=(A(1)B(2));\n#3=C();\n", "OWN");
    const Instance first = model.by_id(1);
    change_entity(first, "Longer", std::vector<NewAttribute>{{2}, {1}, {.value = 7}, {0}});
    CHECK(first.raw() == "#1 /* = */ = LONGER ( 'a' , /* ( */ ( #2,#9 ) ,7,01.50 ) ;");
    CHECK(first[3].as_real() == 1.5);
    CHECK(model.by_id(2).incoming_references() == std::vector<IncomingReference>{{first, 1}});
    change_entity(first, "Empty", {});
    CHECK(first.raw() == "#1 /* = */ = EMPTY (  ) ;");
    CHECK(model.by_id(2).referrers().empty());

    change_entity(model.by_id(2), "Simple", std::vector<NewAttribute>{{1}});
    change_entity(model.by_id(3), "D", std::vector<NewAttribute>{{.value = first}});
    CHECK(contains(model.to_string(), "#2=SIMPLE(2);\n#3=D(#1);\n"));
    CHECK_THROWS_AS(change_entity(first, "no name", {}), detail::Refusal);
}

TEST_CASE("the indexes follow a change of entity, whenever they are built") {
    for (const bool are_built_first : {true, false}) {
        Model model = tower();
        const std::string original = model.to_string();
        const Instance wall = model.by_id(50);
        const auto check_as_read = [&] {
            CHECK(ids(model.by_type("IfcWall")) == "40 50 60");
            CHECK(ids(model.by_type("IfcDoor")) == "80");
            CHECK(id_of(model.find("06sI9D7lD1a8gCGmflv4TM")) == 50);
            CHECK(id_of(type_of(wall)) == 100);
        };
        if (are_built_first) check_as_read();

        Transaction step = model.transaction();
        change_entity(wall, "IfcDoor", first_attributes(8));
        change_entity(model.by_id(104), "IfcPolyline", std::vector<NewAttribute>{{4}});
        change_entity(model.by_id(60), "IfcDoor", first_attributes(8));
        model.erase(model.by_id(60));
        const Changes changes = step.changes();
        step.commit();
        CHECK(ids(changes.changed) == "50 104");
        CHECK(changes.changed[0].type_name == "IFCDOOR");
        CHECK(changes.changed[0].former_type_name == "IFCWALL");
        CHECK(changes.changed[0].positions.empty());

        for (int round = 0; round < 2; ++round) {
            CHECK(ids(model.by_type("IfcWall")) == "40");
            CHECK(ids(model.by_type("IfcDoor")) == "50 80");
            CHECK(ids(model.by_type("IfcBuildingElement")) == "40 50 80");
            CHECK(id_of(model.find("06sI9D7lD1a8gCGmflv4TM")) == 50);
            CHECK(!model.find("2pyFGxvHvDducpfmiduWlt"));
            CHECK(!type_of(wall));
            model.undo();
            check_as_read();
            CHECK(model.to_string() == original);
            model.redo();
        }
    }
}

TEST_CASE("a relationship whose long list is being edited can change its entity") {
    Model model("IFC4");
    std::vector<Instance> walls(100);
    for (Instance& wall : walls) wall = model.create("IfcWall");
    const Instance whole = model.create("IfcElementAssembly");
    const Instance link = aggregate(whole, walls);
    unrelate("IfcRelAggregates", walls[0]);

    change_entity(link, "IfcRelNests", first_attributes(6));
    unrelate("IfcRelNests", walls[1]);
    CHECK(parts_of(whole).empty());
    CHECK(nested_in(whole).size() == 98);
    model.undo();
    model.undo();
    CHECK(parts_of(whole).size() == 99);
    model.undo();
    CHECK(parts_of(whole) == walls);
    CHECK(model.by_type("IfcRelNests").empty());
}

TEST_CASE("the header's fields are set by name, from plain text") {
    const Model model = tower();
    const Header header = model.header();
    header.set_from_text("author", "Design, 'Site, north', Owner's");
    header.set_from_text("FILE_NAME.Organizations", "(Studio)");
    header.set_from_text("description", "ViewDefinition [A, B], Option [C]");
    header.set_from_text("TimeStamp", "2026-02-03T04:05:06");
    header.set_from_text("name", "a, b=c");
    header.set_from_text("originating_system", "$");
    CHECK(contains(model.to_string(),
                   "FILE_DESCRIPTION(('ViewDefinition [A, B]','Option [C]'),'2;1');\nFILE_NAME('a, b=c',"
                   "'2026-02-03T04:05:06',('Design','Site, north','Owner''s'),('Studio'),'ifcstep','','');"));

    CHECK(contains(failure(ErrorKind::not_found, [&] { header.set_from_text("organisation", "x"); }),
                   "did you mean organization?"));
    CHECK(contains(refusal(model, [&] { header.set_from_text("time_stamp", "today"); }), "such as 2024-01-31T"));
    CHECK(contains(refusal(model, [&] { header.set_from_text("name", std::string(257, 'x')); }), "at most 256"));
    CHECK(contains(refusal(model, [&] { header.set_from_text("schema", "IFC2X3"); }), "does not convert"));
}

}  // namespace ifcstep::test
