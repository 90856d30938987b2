#include <ifcstep/placement.hpp>
#include <ifcstep/unused.hpp>

#include <random>

#include "support/models.hpp"

namespace ifcstep::test {

TEST_CASE("a removed instance leaves its lists, and relationships without a side go too") {
    Model model = tower();
    const std::string before = model.to_string();
    const Changes changes = model.remove(model.by_id(40));
    CHECK(ids(changes.removed) == "40 78 113 124");
    CHECK(ids(changes.changed) == "95 104 117 142 151");
    CHECK(model.by_id(95)["RelatedElements"].raw() == "(#50,#80)");
    CHECK(count_dangling(model) == 0);
    CHECK(model.undo());
    CHECK(model.to_string() == before);
}

TEST_CASE("no reference dangles after a removal, in nested lists, wrappers or unknown entities either") {
    Model model = model_of(R"(
#1=IFCCARTESIANPOINT((0.,0.));
#2=IFCCARTESIANPOINT((1.,0.));
#3=IFCPOLYLINE((#1,#2,#99,#1,#2));
#4=IFCBSPLINESURFACEWITHKNOTS(1,1,((#2,#1,#2),(#2,#2,#1)));
#5=IFCNOVELTY((#1,(#1),WRAP((#1,#2)),1.50));
#6=IFCPROPERTYSET('a',$,'A',$,(#99));
#7=IFCPROPERTYSET('b',$,'B',$,(#99));
#8=IFCRELDEFINESBYPROPERTIES('c',$,$,$,(#9),IFCPROPERTYSETDEFINITIONSET((#6,#7)));
#9=IFCWALLTYPE('d',$,$,$,$,(#6),$,$,$,.SHEAR.);
#10=IFCLOCALPLACEMENT($,#99);
#11=IFCLOCALPLACEMENT(#10,#99);
)");
    model.remove(pick(model, {1, 6, 10}));
    CHECK(model.by_id(3)[0].raw() == "(#2,#99,#2)");
    CHECK(model.by_id(4)[2].raw() == "((#2,#2),(#2,#2))");
    CHECK(model.by_id(5)[0].raw() == "(WRAP((#2)),1.50)");
    CHECK(model.by_id(8)[5].raw() == "IFCPROPERTYSETDEFINITIONSET((#7))");
    CHECK(model.by_id(9)["HasPropertySets"].is_null());
    CHECK(model.by_id(11)["PlacementRelTo"].is_null());
    CHECK(ids(model.remove(model.by_id(7)).removed) == "7 8");
}

TEST_CASE("a removal that would leave an invalid instance is refused and names it") {
    Model model = model_of(R"(
#1=IFCCARTESIANPOINT((0.,0.));
#2=IFCAXIS2PLACEMENT2D(#1,$);
#3=IFCCARTESIANPOINT((1.,0.));
#4=IFCPOLYLINE((#3,#1));
#5=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
#6=IFCRELAGGREGATES('a',#5,$,$,#7,(#8));
#7=IFCWALL('b',$,$,$,$,$,$,$);
#8=IFCWALL('c',$,$,$,$,$,$,$);
#9=IFCNOVELTY(#8);
)",
                           "IFC2X3");
    const auto message = [&](Id id) { return refusal(model, [&] { model.remove(model.by_id(id)); }); };
    CHECK(message(1) == "cannot remove #1=IFCCARTESIANPOINT: #2=IFCAXIS2PLACEMENT2D needs it for its Location");
    CHECK(contains(message(3), "#4=IFCPOLYLINE"));
    CHECK(contains(message(5), "#6=IFCRELAGGREGATES"));
    CHECK(contains(message(8), "#9=IFCNOVELTY"));
    CHECK(ids(model.remove(pick(model, {1, 2, 4})).removed) == "1 2 4");
}

TEST_CASE("thousands of members leave a long list in one removal") {
    // Once for each member, this would write a gigabyte.
    constexpr Id walls = 30'000;
    std::string data;
    std::string members;
    for (Id id = 1; id <= walls; ++id) {
        data += '#' + std::to_string(id) + "=IFCWALL($);\n";
        members += (id == 1 ? "#" : ",#") + std::to_string(id);
    }
    Model model = model_of(data + "#900000=IFCRELAGGREGATES('a',$,$,$,#1,(" + members + "));\n");
    std::vector<Instance> half;
    for (Id id = 2; id <= walls; id += 2) half.push_back(model.by_id(id));
    const Changes changes = model.remove(half, {.with_unused = true});
    CHECK(changes.removed.size() == walls / 2);
    CHECK(ids(changes.changed) == "900000");
    CHECK(model.by_id(900'000)["RelatedObjects"].as_list().size() == walls / 2);
}

TEST_CASE("removing twice is an ordinary error, and instances may share a target") {
    Model model = tower();
    const Instance wall = model.by_id(50);
    model.remove(pick(model, {50, 60, 50}), {.with_unused = true});
    CHECK(model.find(45));
    CHECK(contains(failure(ErrorKind::removed, [&] { model.remove(wall); }), "#50"));
    CHECK_THROWS_AS(model.remove(Instance()), Error);
    CHECK(model.remove(std::vector<Instance>()).empty());
    const Model other = tower();
    refusal(model, [&] { model.remove(other.by_id(40)); });
}

TEST_CASE("what only the removed instances used goes with them") {
    Model model = tower();
    const auto remove = [&](std::initializer_list<Id> wanted) {
        return ids(model.remove(pick(model, wanted), {.with_unused = true}).removed);
    };
    SUBCASE("a shape with its style, and a material; but not a shared property") {
        CHECK(remove({80}) == "80 81 82 83 84 85 86 87 88 89 90 118 119 132 138");
    }
    SUBCASE("an opening and sets; but not the door, or the placements that it hangs on") {
        CHECK(remove({40}) == "40 42 43 44 70 74 75 76 77 78 86 110 111 113 120 121 122 123 124");
        CHECK(model.by_id(91)["AssignedItems"].raw() == "(#55,#63)");
    }
    SUBCASE("an empty layer; but not a type or a context") {
        remove({40, 50, 60, 80});
        CHECK(!model.find(91));
        CHECK(model.find(100));
        CHECK(model.find(130));
        CHECK(model.find(12));
        CHECK(model.by_type("IfcRepresentation").empty());
    }
    CHECK(count_dangling(model) == 0);
}

TEST_CASE("an unused cycle goes, and so do an element's ports") {
    Model model = model_of(R"(
#1=IFCPUMP('a',$,$,$,$,#2,$,$,$);
#2=IFCLOCALPLACEMENT(#3,#99);
#3=IFCLOCALPLACEMENT(#2,#99);
#4=IFCDISTRIBUTIONPORT('b');
#5=IFCRELNESTS('c',$,$,$,#1,(#4,#6));
#6=IFCSENSOR('d');
)");
    CHECK(ids(model.remove(model.by_id(1), {.with_unused = true}).removed) == "1 2 3 4 5");
}

TEST_CASE("in IFC2X3 no placement is left without a product, and nothing moves") {
    Model model = model_of(R"(
#1=IFCCARTESIANPOINT((1.,2.,3.));
#2=IFCDIRECTION((0.,0.,1.));
#3=IFCDIRECTION((0.,1.,0.));
#4=IFCAXIS2PLACEMENT3D(#1,#2,#3);
#5=IFCLOCALPLACEMENT($,#4);
#6=IFCLOCALPLACEMENT(#5,#4);
#7=IFCLOCALPLACEMENT(#6,#4);
#8=IFCLOCALPLACEMENT(#7,#4);
#10=IFCBUILDINGSTOREY('a',$,$,$,$,#5);
#11=IFCWALL('b',$,$,$,$,#6);
#12=IFCOPENINGELEMENT('c',$,$,$,$,#7);
#13=IFCDOOR('d',$,$,$,$,#8);
#14=IFCRELVOIDSELEMENT('e',$,$,$,#11,#12);
#15=IFCGROUP('f');
#16=IFCRELASSIGNSTOGROUP('g',$,$,$,(#11),$,#15);
)",
                           "IFC2X3");
    const Placement before = placement_of(model.by_id(13));
    CHECK(ids(model.remove(model.by_id(11), {.with_unused = true}).removed) == "6 7 11 12 14 15 16");
    CHECK(model.by_id(8)["PlacementRelTo"].as_id() == 5);
    CHECK(placement_of(model.by_id(13)) == before);
}

TEST_CASE("the unused can be found without being removed") {
    const Model model = tower();
    const std::vector<Instance> shape = pick(model, {54});
    const std::vector<Instance> wall = pick(model, {50});
    CHECK(find_unused(shape).empty());
    CHECK(ids(find_unused(shape, {.ignoring = wall})) == "54 55 56");
    CHECK(ids(find_unused(shape, {.ignoring = wall, .keep = pick(model, {55})})) == "54");
    CHECK(ids(find_unused(pick(model, {87}))) == "87 88 89 90");
}

TEST_CASE("any removal is either refused or leaves nothing dangling, and can be undone") {
    Model model = tower();
    const std::string before = model.to_string();
    const std::vector<Instance> all(model.begin(), model.end());
    std::mt19937 random(7);
    int done = 0;
    for (int round = 0; round < 300; ++round) {
        std::vector<Instance> chosen;
        for (int i = 0; i <= round % 3; ++i) chosen.push_back(all[random() % all.size()]);
        CAPTURE(ids(chosen));
        try {
            model.remove(chosen, {.with_unused = round % 2 == 0});
            CHECK(count_dangling(model) == 0);
            done += model.undo() ? 1 : 0;
        } catch (const Error& error) {
            CHECK(error.kind() == ErrorKind::refused);
        }
        REQUIRE(model.to_string() == before);
    }
    CHECK(done > 100);
}

}  // namespace ifcstep::test
