#include <ifcstep/remove.hpp>

#include "ifc/removal/invariants.hpp"

namespace ifcstep::test {
namespace {

/// "child>parent ..."
std::string moves_of(Model& model, std::initializer_list<Id> chosen, bool with_unused = true) {
    std::string text;
    for (const Reparented& move : remove_instances(model, pick(model, chosen), {.with_unused = with_unused}).reparented)
        text += (text.empty() ? "" : " ") + std::to_string(move.object.id()) + '>' + std::to_string(move.parent.id());
    return text;
}

}  // namespace

TEST_CASE("what loses its parent goes up to the nearest that stays") {
    Model model = halt();
    SUBCASE("elements are contained and places aggregated") {
        CHECK(moves_of(model, {22, 24}) == "26>20 35>20 42>20 50>20 60>20");
        CHECK(ids(parts_of(model.by_id(20))) == "26");
        CHECK(ids(contents_of(model.by_id(20))) == "103 35 42 50 60");
    }
    SUBCASE("the pieces of an assembly take its place") {
        CHECK(moves_of(model, {36}) == "37>35");
        CHECK(model.by_id(39)["RelatedObjects"].raw() == "(#37)");
        CHECK(moves_of(model, {35}) == "37>24");
        CHECK(model.by_id(32)["RelatedElements"].raw() == "(#37,#42,#50,#60)");
    }
    SUBCASE("but not in a relationship that is to go as well") {
        CHECK(moves_of(model, {36, 39}) == "37>35");
        CHECK(!model.find(39));
    }
    SUBCASE("a door is contained, and does not become a piece of its wall") {
        for (const auto& [id, with_unused] : {std::pair<Id, bool>{44, true}, {42, true}, {42, false}}) {
            CHECK(moves_of(model, {id}, with_unused) == "46>24");
            CHECK(id_of(parent_of(model.by_id(46))) == 24);
            model.undo();
        }
    }
    SUBCASE("nested tasks keep their order, and stay in their schedule") {
        CHECK(moves_of(model, {113}) == "115>111 116>111");
        CHECK(ids(nested_in(model.by_id(111))) == "112 116 115 114");
        model.undo();
        moves_of(model, {111, 113});
        CHECK(model.by_id(117)["RelatedObjects"].raw() == "(#112,#116,#115,#114)");
    }
    SUBCASE("the tasks of a schedule stay in the project") {
        CHECK(moves_of(model, {110}) == "111>1");
        CHECK(ids(related(model.by_id(1), "IfcRelDeclares")) == "111 122 150");
    }
    SUBCASE("a classification closes the gap") {
        CHECK(moves_of(model, {141}) == "142>140");
        CHECK(model.by_id(142)["ReferencedSource"].as_id() == 140);
    }
    CHECK(validate(model).is_valid());
}

TEST_CASE("what has another parent is left to it") {
    Model model = tower();
    CHECK(moves_of(model, {40}) == "");
    CHECK(id_of(container_of(model.by_id(80))) == 24);
}

TEST_CASE("an element is not handed to the project, which is no place") {
    Model model = halt();
    CHECK(refusal(model, [&] { model.remove(model.by_id(20)); }) ==
          "cannot remove #20=IFCSITE: #103=IFCSIGNAL would have no place left in the spatial tree; move it to another, "
          "or remove the contents too");
    CHECK(moves_of(model, {20, 103}) == "22>1");
}

TEST_CASE("the contents can go too") {
    Model model = halt();
    const auto lost = [&](Id id, bool with_unused = true) {
        const std::vector<Instance> objects = model.by_type("IfcObjectDefinition");
        model.remove(model.by_id(id), {.with_unused = with_unused, .with_contents = true});
        std::vector<Instance> gone;
        std::ranges::copy_if(objects, std::back_inserter(gone), [](Instance each) { return !each.exists(); });
        model.undo();
        return ids(gone);
    };
    CHECK(lost(24) == "24 26 35 36 37 42 44 46 50 60 70 71");
    CHECK(lost(42, false) == "42 44 46");
    CHECK(lost(110) == "110 111 112 113 114 115 116");
    // What a group or a cost item gathers lies elsewhere.
    CHECK(lost(150) == "150");
    CHECK(lost(122) == "122 123");
}

TEST_CASE("an element of an unknown entity moves up like any other") {
    Model model = model_of(R"(
#1=IFCBUILDING('a');
#2=IFCBUILDINGSTOREY('b');
#3=IFCRELAGGREGATES('c',$,$,$,#1,(#2));
#4=IFCNOVELTY('0aBcDeFgHiJkLmNoPqRs04');
#5=IFCRELCONTAINEDINSPATIALSTRUCTURE('d',$,$,$,(#4),#2);
)");
    CHECK(moves_of(model, {2}) == "4>1");
    CHECK(id_of(container_of(model.by_id(4))) == 1);
}

TEST_CASE("moving up ends on cycles and on long chains") {
    Model cycle = model_of(
        "#1=IFCBEAM('a');\n#2=IFCBEAM('b');\n#3=IFCRELAGGREGATES('c',$,$,$,#1,(#2));\n"
        "#4=IFCRELAGGREGATES('d',$,$,$,#2,(#1));\n");
    CHECK(moves_of(cycle, {1}) == "");
    CHECK(cycle.size() == 1);

    constexpr Id length = 20'000;
    std::string data;
    for (Id id = 1; id <= length; ++id) {
        data += '#' + std::to_string(id) + "=IFCTASK($);\n";
        if (id == 1) continue;
        data += '#' + std::to_string(length + id) + "=IFCRELNESTS($,$,$,$,#" + std::to_string(id - 1) + ",(#" +
                std::to_string(id) + "));\n";
    }
    Model chain = model_of(data);
    const std::vector<Instance> tasks = chain.by_type("IfcTask");
    chain.remove(std::span(tasks).subspan(1, length - 2));
    CHECK(id_of(host_of(tasks.back())) == 1);
    chain.undo();
    chain.remove(tasks.front(), {.with_contents = true});
    CHECK(chain.empty());
}

}  // namespace ifcstep::test
