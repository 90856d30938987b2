#include <ifcstep/json.hpp>
#include <ifcstep/print.hpp>

#include <set>

#include "store/values/equality.hpp"
#include "store/values/references.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

/// Whether the two are equal, with a check that stored values, inputs and hashes all agree on it.
bool are_equal(std::string_view left, std::string_view right, detail::Equality rule = {}) {
    const Model model = model_of("#1=A(" + std::string(left) + ',' + std::string(right) + ");#2=A();", "S");
    const Value a = model.by_id(1)[0];
    const Value b = model.by_id(1)[1];
    const bool verdict = detail::equal(a, b, rule);
    CHECK(detail::equal(a, Input(b), rule) == verdict);
    CHECK(detail::equal(Input(a), Input(b), rule) == verdict);
    CHECK((detail::hash(a, rule) == detail::hash(Input(b), rule)) == verdict);
    return verdict;
}

TEST_CASE("spelling does not count in equality or hash") {
    CHECK(are_equal("\"0FF\"", "\"0ff\""));
    CHECK(are_equal("+0123456789012345678901234567890", "123456789012345678901234567890"));
    CHECK(!are_equal("-123456789012345678901234567890", "123456789012345678901234567890"));
    CHECK(are_equal("(-0.,NaN,1.E2)", "(0.,NaN,100.)"));
    CHECK(are_equal("ifclabel('\\X\\41')", "IFCLABEL('A')"));
    CHECK(!are_equal("IFCTEXT('A')", "IFCLABEL('A')"));
    CHECK(are_equal("(#2,#9,@3)", "(#02,#009,@3)"));
    CHECK(!are_equal("#8", "#9"));
    CHECK(!are_equal("'T'", ".T."));
}

TEST_CASE("equality may ignore order, and the difference between integers and reals") {
    CHECK(!are_equal("(1,2,2)", "(2,1,2)"));
    CHECK(are_equal("(1,2,2)", "(2,1,2)", {.unordered = true}));
    CHECK(!are_equal("(1,1,2)", "(2,1,2)", {.unordered = true}));
    CHECK(!are_equal("((1,2))", "((2,1))", {.unordered = true}));
    CHECK(!are_equal("(12)", "(12.)"));
    CHECK(are_equal("(12)", "(12.)", {.integer_equals_real = true}));
    CHECK(!are_equal("9007199254740993", "9007199254740992.", {.integer_equals_real = true}));
}

TEST_CASE("what to_part21 prints reads back as the same value") {
    Random random(13);
    for (int round = 0; round < 300; ++round) {
        const Input input = random.value({});
        const Model model = model_of("#1=A(" + to_part21(input) + ");", "S");
        CHECK(detail::equal(model.by_id(1)[0], input));
        CHECK(to_part21(model.by_id(1)[0]) == to_part21(input));
    }
}

TEST_CASE("values are printed for a file, for a prompt and for people") {
    const Model model = model_of("#1=ifcpropertylistvalue('\\X\\E9', #7, (ifclabel('\\X\\E9'), 100000., #7, #1));");
    const Instance list = model.by_id(1);
    CHECK(to_part21(list) ==
          "#1=IFCPROPERTYLISTVALUE('\\X2\\00E9\\X0\\',#7,(IFCLABEL('\\X2\\00E9\\X0\\'),100000.,#7,#1))");
    CHECK(to_part21(list, {.capitals = &model.schema(), .readable = true}) ==
          "#1=IfcPropertyListValue('\u00E9',$,(IfcLabel('\u00E9'),1.E+05,#1),$)");
    CHECK(to_plain_text(list[2]) == "\u00E9, 100000, #7, #1");
    CHECK(to_display_text(list[2]) ==
          "(\"\u00E9\", 100000., #7 (not in the model), #1 IfcPropertyListValue \"\u00E9\")");
    CHECK(to_display_text(list[2], {.max_members = 1}) == "(\"\u00E9\", and 3 more)");
    CHECK(to_display_text(list[1], {.name_missing = [](Id) { return "the old one"; }}) == "the old one");
}

TEST_CASE("references are replaced or left out at any depth") {
    const Model model = model_of("#1=A((#2,(#3),(),T((#3,#2)),1.50),#3);#2=A();#3=A();", "S");
    const auto map = [&](const Value& reference) {
        return reference.as_id() == 2 ? std::optional<Input>(model.by_id(1)) : std::nullopt;
    };
    CHECK(to_part21(detail::map_references(model.by_id(1)[0], map).value()) == "(#1,(),T((#1)),1.5)");
    CHECK(!detail::map_references(model.by_id(1)[1], map));
}

TEST_CASE("JsonWriter places commas and escapes what is no literal") {
    std::string out;
    JsonWriter json(out);
    json.begin_object().member("a", std::vector{1, -2}).member("b", std::optional<bool>()).key(std::string("c\""));
    json.begin_array()
        .begin_object()
        .end_object()
        .new_line()
        .value(2.)
        .value("x\n")
        .new_line()
        .end_array()
        .end_object();
    CHECK(out == "{\"a\":[1,-2],\"b\":null,\"c\\\"\":[{},\n2.0,\"x\\u000A\"\n]}");
}

TEST_CASE("instances of two models are ordered apart") {
    const Model first = tower();
    const Model second = tower();
    CHECK(std::set{first.by_id(40), second.by_id(40), first.by_id(40)}.size() == 2);
    std::vector instances{second.by_id(40), first.by_id(1)};
    std::ranges::sort(instances);
    CHECK(ids(instances) == "1 40");
}

TEST_CASE("an inverse of another release goes by its name") {
    const Model model = tower();
    const Entity& other = Schema::builtin("IFC2X3").entity("IfcWall");
    CHECK(!model.by_id(40).inverse("ContainedInStructure").empty());
    CHECK(model.by_id(40).inverse(other.inverse("ContainedInStructure")) ==
          model.by_id(40).inverse("ContainedInStructure"));
    failure(ErrorKind::not_found, [&] { model.by_id(40).inverse(other.inverse("HasStructuralMember")); });
}

TEST_CASE("only an edit that lasts ends the wait for redo") {
    Model model = tower();
    const Instance wall = model.by_id(40);
    wall.set("Name", "First");
    model.transaction([&] {
        wall.set("Tag", "Second");
        wall.set("Name", "Third");
    });
    const std::string edited = model.to_string();
    REQUIRE((model.undo() && model.undo()));
    {
        const Transaction dropped = model.transaction();
        model.transaction([&] { wall.set("Description", "Never"); });
    }
    model.transaction([] {});
    REQUIRE((model.redo() && model.redo()));
    CHECK(model.to_string() == edited);
    CHECK(!model.redo());

    REQUIRE(model.undo());
    model.transaction([&] { wall.set("Description", "Lasts"); });
    CHECK(!model.redo());
}

}  // namespace
}  // namespace ifcstep::test
