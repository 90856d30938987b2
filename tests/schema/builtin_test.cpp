#include <ifcstep/schema.hpp>

#include <thread>
#include <vector>

#include "schema/table.hpp"
#include "support/checks.hpp"

using namespace ifcstep;

TEST_CASE("threads that ask for a schema at once get the same one") {
    std::vector<const Schema*> found(4);
    std::vector<std::thread> threads;
    threads.reserve(found.size());
    for (const Schema*& schema : found) threads.emplace_back([&schema] { schema = &Schema::builtin("ifc4x2"); });
    for (std::thread& thread : threads) thread.join();
    for (const Schema* schema : found) CHECK(schema == &Schema::builtin("IFC4X2"));
}

TEST_CASE("every release is built in") {
    for (const std::string_view name : Schema::builtin_names()) {
        const Schema& schema = Schema::builtin(name);
        CHECK(schema.name() == name);
        CHECK(schema.entity("IfcWall").is_a(schema.entity("IfcRoot")));
    }
    CHECK(Schema::builtin("IFC2X_FINAL").entities().size() == 370);
    CHECK(Schema::builtin("IFC2X2_FINAL").entities().size() == 629);
    CHECK(Schema::builtin("IFC2X3").entities().size() == 653);
    CHECK(Schema::builtin("IFC4").entities().size() == 776);
    CHECK(Schema::builtin("IFC4X3_ADD2").entities().size() == 876);
}

TEST_CASE("a release that is kept as differences has its own facts") {
    CHECK(Schema::builtin("IFC4X3_ADD2").entity("IfcMapConversion").attributes().size() == 8);
    CHECK(Schema::builtin("IFC4X3_RC3").entity("IfcMapConversion").attributes().size() == 10);
    CHECK(Schema::builtin("IFC4X3_ADD1").entity("IfcMapConversionScaled").attributes().back().name() == "ScaleZ");
    CHECK(Schema::builtin("IFC4X3_TC1").find_entity("IfcRigidOperation") == nullptr);
}

TEST_CASE("an entity knows its attributes and inverses") {
    const Schema& schema = Schema::builtin("IFC4");
    const Entity& wall = schema.entity("IFCWALL");
    CHECK(wall.name() == "IfcWall");
    CHECK(wall.attribute("name").index() == 2);
    CHECK(wall.attribute("Name").is_optional());
    CHECK(&wall.attribute("Name").origin() == &schema.entity("IfcRoot").attribute("Name"));
    CHECK(wall.attribute("GlobalId").type().resolved().to_string() == "STRING(22) FIXED");
    CHECK(wall.inverse("IsTypedBy").attribute().name() == "RelatedObjects");
    CHECK(wall.inverse("IsTypedBy").max_size() == 1);
    CHECK(schema.entity("IfcSIUnit").attribute("Dimensions").is_derived());
    CHECK(schema.entity("IfcRoot").is_abstract());
    CHECK_FALSE(wall.is_a(Schema::builtin("IFC2X3").entity("IfcWall")));
}

TEST_CASE("a type knows what fits it") {
    const Schema& schema = Schema::builtin("IFC4");
    CHECK(schema.entity("IfcCartesianPoint").attributes()[0].type().to_string() == "LIST [1:3] OF IfcLengthMeasure");
    CHECK(schema.type("IfcComplexNumber").resolved().to_string() == "ARRAY [1:2] OF REAL");
    CHECK(schema.type("IfcValue").find_choice("IFCLABEL") == &schema.type("IfcLabel"));
    CHECK(schema.type("IfcValue").find_choice("IFCWALL") == nullptr);
    CHECK(schema.type("IfcUnit").accepts(schema.entity("IfcSIUnit")));
    CHECK_FALSE(schema.type("IfcUnit").accepts(schema.entity("IfcWall")));
    CHECK(schema.type("IfcWallTypeEnum").find_item("parapet") == 1);
}

TEST_CASE("a wrong name gets a hint") {
    const Schema& schema = Schema::builtin("IFC4");
    const auto message = [](const auto& action) { return test::failure(ErrorKind::not_found, action); };
    CHECK(message([&] { schema.entity("IfcWal"); }) == "IFC4 has no entity IfcWal; did you mean IfcWall?");
    CHECK(test::contains(message([&] { schema.entity("IfcLabel"); }), "that is a type"));
    CHECK(test::contains(message([&] { schema.type("IfcLable"); }), "IfcLabel?"));
    CHECK(test::contains(message([&] { schema.entity("IfcWall").attribute("Nmae"); }), "Name?"));
    CHECK(test::contains(message([&] { schema.entity("IfcWall").attribute("IsTypedBy"); }), "an inverse"));
    CHECK(test::contains(message([] { Schema::builtin("IFC2X3_FINAL"); }), "did you mean IFC2X3?"));
}

TEST_CASE("a table takes over, replaces and drops the entries of its base") {
    const auto source = [](std::string_view name) -> std::vector<std::string_view> {
        if (name == "OLD") return {"entity A\nentity B\n has x real\nentity D of A\n"};
        return {"base OLD\nentity B\n may y integer\n", "entity C\ndrop D\n"};
    };
    const auto schema = detail::build_schema(detail::read_table("NEW", source));
    CHECK(schema->entities().size() == 3);
    CHECK(schema->entity("B").attributes()[0].name() == "y");
    CHECK(schema->find_entity("D") == nullptr);
}
