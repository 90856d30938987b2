#include <algorithm>
#include <future>

#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

constexpr std::string_view walls =
    "#7=IFCWALLSTANDARDCASE('0000000000000000000001',$,'A',$,$,$,$,$,$);\n"
    "#3=IFCWALL('0000000000000000000002',$,'B');\n"
    "#5=IFCRELAGGREGATES('0000000000000000000003',$,$,$,#7,(#3,#3,#99));\n"
    "#6=IFCVENDORWALL('0000000000000000000004',#3);\n";

}  // namespace

TEST_CASE("instances are found by id, GlobalId and type") {
    const Model model = parse_data(walls);
    CHECK(!model.find(4));
    CHECK(!model.find(1'000'000));
    CHECK(model.by_guid("0000000000000000000002").id() == 3);
    CHECK(model.by_guid("0000000000000000000004").id() == 6);
    failure(ErrorKind::not_found, [&] { model.by_guid("A"); });
    CHECK(listed_ids(model.by_type("ifcwall")) == "7 3");
    CHECK(listed_ids(model.by_exact_type("IfcWall")) == "3");
    CHECK(listed_ids(model.by_type("IfcVendorWall")) == "6");
    CHECK(model.by_type("IfcDoor").empty());
    CHECK(contains(failure(ErrorKind::not_found, [&] { model.by_type("IfcWal"); }), "did you mean IfcWall?"));
    CHECK(listed_ids(model.range(1, 3)) == "3 5");
}

TEST_CASE("ids are found however they are spread") {
    const std::vector<std::vector<Id>> spreads{
        {4, 5, 6}, {4, 5, 40, 70}, {6, 4, 5}, {9, 0, 4}, {70, 4, 40}, {4, 5000}, {5'000'000'001, 5'000'000'000},
        {5, 4, 5}};
    for (const std::vector<Id>& ids : spreads) {
        std::string data;
        for (const Id id : ids) data += '#' + std::to_string(id) + "=IFCWALL();";
        CAPTURE(data);
        Model model = parse_data(data);
        const Instance early = model.create("IfcWall");
        for (const Id id : ids) {
            for (const Id near : {id - 1, id, id + 1}) {
                const auto read = std::find(ids.begin(), ids.end(), near);
                const std::optional<Instance> found = model.find(near);
                REQUIRE(found.has_value() == (read != ids.end() || near == early.id()));
                if (read != ids.end()) CHECK(found->index() == read - ids.begin());
            }
        }
        const Instance late = model.create("IfcWall");
        CHECK(model.by_id(late.id()) == late);
        model.erase(model.by_id(ids.front()));
        CHECK(!model.find(ids.front()));
    }
}

TEST_CASE("many ids out of order are indexed side by side") {
    constexpr Id count = 200'001;
    std::string data;
    for (Id place = 0; place < count; ++place) data += '#' + std::to_string(1 + place * 7 % count) + "=A();";
    const Model model = parse_data(data, {.threads = 2});
    CHECK(model.size() == count);
    CHECK(std::all_of(model.begin(), model.end(), [&](Instance one) { return model.find(one.id()) == one; }));
}

TEST_CASE("attributes and inverses are found by name") {
    const Model model = parse_data(walls);
    const Instance wall = model.by_id(3);
    CHECK(wall["name"].as_string() == "B");
    CHECK(wall["Tag"].is_null());
    CHECK(wall.is_a("IfcProduct"));
    CHECK(!wall.is_a("IfcDoor"));
    CHECK(wall.is_a(Schema::builtin("IFC2X3").entity("IfcElement")));
    CHECK(contains(failure(ErrorKind::not_found, [&] { wall["Nmae"]; }), "did you mean Name?"));
    CHECK(contains(failure(ErrorKind::not_found, [&] { model.by_id(6)["Name"]; }), "no entity of IFC4"));
    CHECK(listed_ids(wall.inverse("Decomposes")) == "5");
    CHECK(wall.inverse("IsDecomposedBy").empty());
    CHECK(contains(failure(ErrorKind::not_found, [&] { wall.inverse("Decompose"); }), "did you mean Decomposes?"));
    CHECK(listed_ids(wall.referrers()) == "5 6");
    CHECK(listed_ids(model.by_id(5).references()) == "7 3 3");
}

TEST_CASE("a complex instance is read by name with a schema given at run time") {
    const auto schema = Schema::parse(
        "SCHEMA units; ENTITY named; size: INTEGER; owner: OPTIONAL metric; END_ENTITY;"
        "ENTITY metric SUBTYPE OF (named); prefix: STRING; DERIVE SELF\\named.size: INTEGER := 1;"
        "INVERSE owned: SET OF named FOR owner; END_ENTITY;"
        "ENTITY span SUBTYPE OF (named); END_ENTITY; END_SCHEMA;");
    const Model model = parse(with_frame("#1=(METRIC('k')NAMED(*,#1)SPAN());\n", "UNITS"), {.schema = schema});
    const Instance unit = model.by_id(1);
    CHECK(model.diagnostics().empty());
    CHECK(unit.type_name() == "METRIC+NAMED+SPAN");
    CHECK(unit.parts().at(1).values.size() == 2);
    CHECK(unit.attribute_at(1)->is_derived());
    CHECK(listed_ids(model.by_type("span")) == "1");
    CHECK(listed_ids(unit.inverse("owned")) == "1");
    unit.set("prefix", "m");
    CHECK(unit.raw() == "#1=(METRIC('m')NAMED(*,#1)SPAN());");
}

TEST_CASE("handles survive moving the model") {
    Model first = parse_data(walls);
    const Instance wall = first.by_id(3);
    const Model second = std::move(first);
    CHECK(&wall.model() == &second);
    CHECK(wall["Name"].as_string() == "B");
    failure(ErrorKind::removed, [] { Instance().type_name(); });
}

TEST_CASE("a finding is placed at its instance or value") {
    Model model = parse_data(walls);
    const Instance wall = model.by_id(3);
    CHECK(listed_rules({model.locate({}, wall), model.locate({}, wall, wall["Name"])}) == "9:1 , 9:39 ");
    wall.set("Name", "C");
    CHECK(model.locate({}, wall, wall["Name"]).line == 9);
    CHECK(model.locate({}, model.create("IfcWall")).line == 0);
}

TEST_CASE("many readers build the indexes at once") {
    for (int round = 0; round < 10; ++round) {
        const Model model = parse_data(walls);
        std::vector<std::future<std::string>> readers(4);
        for (auto& reader : readers) {
            reader = std::async(std::launch::async, [&] {
                const Instance wall = model.by_guid("0000000000000000000002");
                return listed_ids(wall.referrers()) + listed_ids(model.by_type("IfcWall")) +
                       std::to_string(model.locate({}, wall).line);
            });
        }
        for (auto& reader : readers) CHECK(reader.get() == "5 67 39");
    }
}

TEST_CASE("the header is read and edited field by field") {
    const std::string text =
        "ISO-10303-21;\nHEADER;\nFILE_NAME('a');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nEND-ISO-10303-21;\n";
    Model model = parse(text);
    CHECK(model.header().name() == "a");
    CHECK(model.header().authors().empty());
    model.header().set_organizations({"O"});
    model.header().set_description({"D"});
    model.create("!A");
    failure(ErrorKind::refused, [&] { model.header().set_name("\xFF"); });
    CHECK(model.to_string() ==
          "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('D'),'');\nFILE_NAME('a','',(''),('O'));\nFILE_SCHEMA(('IFC4'));"
          "\nENDSEC;\nDATA;\n#1=!A();\nENDSEC;\nEND-ISO-10303-21;\n");
    while (model.undo()) continue;
    CHECK(model.to_string() == text);
}

}  // namespace ifcstep::test
