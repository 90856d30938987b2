#include <ifcstep/relationships.hpp>
#include <ifcstep/tree.hpp>

#include "support/generated.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

/// `1(20(22 23))`
std::string outline(const std::vector<TreeNode>& nodes) {
    std::string text;
    std::size_t depth = 0;
    for (const TreeNode& node : nodes) {
        for (; depth > node.depth; --depth) text += ')';
        text += node.depth > depth ? "(" : text.empty() ? "" : " ";
        text += std::to_string(node.object.id());
        depth = node.depth;
    }
    return text.append(depth, ')');
}

std::string counted(const TreeNode& node) {
    std::string text;
    for (const EntityCount& each : node.counts) text.append(std::to_string(each.count)).append(each.entity) += ' ';
    return text;
}

std::string link_record(std::string_view entity, int id, std::string_view sides) {
    return '#' + std::to_string(id) + '=' + std::string(entity) + "('g',$,$,$," + std::string(sides) + ");\n";
}

}  // namespace

TEST_CASE("the tree has each product once, with counts") {
    const Model model = tower();
    const Tree tree = spatial_tree(model);
    CHECK(outline(tree.nodes) == "1(20(22(24(80 40(70) 50) 26(60))))");
    CHECK(tree.unplaced.empty());
    CHECK(tree.warnings.empty());
    CHECK(counted(tree.nodes[3]) == "2IfcWall 1IfcDoor 1IfcOpeningElement ");
    CHECK(tree.nodes[3].is_place);
    CHECK(tree.nodes[6].link == TreeLink::feature);
    CHECK(id_of(tree.nodes[6].parent) == 40);
    CHECK(tree.nodes[8].elevation == 3000);

    for (const std::string_view release : current_releases) {
        const Model generated = generated_model({.release = release});
        CHECK(spatial_tree(generated).nodes.size() == generated.by_type("IfcProduct").size() + 1);
    }
}

TEST_CASE("a depth hides nodes but not their counts, and a selection keeps the way down") {
    const Model model = tower();
    const Tree shallow = spatial_tree(model, {.depth = 1});
    CHECK(outline(shallow.nodes) == "1(20)");
    CHECK(contains(counted(shallow.nodes[1]), "3IfcWall"));

    CHECK(outline(spatial_tree(model, pick(model, {40, 26})).nodes) == "1(20(22(24(40(70)) 26(60))))");
    CHECK(outline(spatial_tree(model, pick(model, {22, 70}), {.depth = 0}).nodes) == "1(20(22(24(40(70)))))");
    CHECK(outline(spatial_tree(model, pick(model, {150})).unplaced) == "150");
    CHECK(spatial_tree(model, std::vector<Instance>()).nodes.empty());
    const Model other = tower();
    failure(ErrorKind::refused, [&] { spatial_tree(model, pick(other, {40})); });
}

TEST_CASE("storeys go by their Elevation, or by their placements where that says nothing") {
    const Model model = tower();
    const auto storeys = [&] { return outline(spatial_tree(model, {.depth = 3}).nodes); };
    model.by_id(24).set("Elevation", 5000);
    CHECK(storeys() == "1(20(22(26 24)))");
    model.by_id(29).set("Coordinates", {0, 0, -3000});
    for (const Input& elevation : {Input(0), Input()}) {
        for (const Instance storey : pick(model, {24, 26})) storey.set("Elevation", elevation);
        CHECK(storeys() == "1(20(22(26 24)))");
    }
    CHECK(spatial_tree(model).nodes[3].elevation == -3000);
    model.by_id(27).set("PlacementRelTo", model.by_id(27));
    CHECK(storeys() == "1(20(22(24 26)))");
}

TEST_CASE("spaces go by their names, with numbers by size") {
    Model model = tower();
    std::vector<Instance> spaces;
    for (const char* name : {"room 10", "Room 9", "Hall"})
        spaces.emplace_back(model.create_with("IfcSpace", {{"Name", name}}));
    aggregate(model.by_id(26), spaces);
    CHECK(contains(outline(spatial_tree(model).nodes), "26(154 153 152 60)"));
}

TEST_CASE("a part stands under its whole unless it is in another place, and nested objects keep their order") {
    Model model = tower();
    aggregate(model.by_id(40), pick(model, {50, 60}));
    const Instance late = model.create("IfcValve");
    const Instance early = model.create("IfcAlarm");
    nest(model.by_id(80), std::vector{late, early});
    CHECK(outline(spatial_tree(model).nodes) == "1(20(22(24(80(153 154) 40(70 50)) 26(60))))");
}

TEST_CASE("cycles, second parents and products without a place are told") {
    const Model model = model_of(
        "#1=IFCPROJECT('p');#2=IFCROAD('r');#3=IFCROADPART('a');#4=IFCROADPART('b');#5=IFCCOURSE('c');\n"
        "#6=IFCBEAM('d');#7=IFCBEAM('e');#8=IFCBEAMSTANDARDCASE('f');#9=IFCSIGN('s');#10=IFCTASK('t');\n"
        "#11=IFCTASK('u');" +
            link_record("IFCRELAGGREGATES", 20, "#1,(#2,#2,#99)") +
            link_record("IFCRELAGGREGATES", 21, "#2,(#3,#4,#2,#1)") +
            link_record("IFCRELCONTAINEDINSPATIALSTRUCTURE", 22, "(#5,#8),#4") +
            link_record("IFCRELCONTAINEDINSPATIALSTRUCTURE", 23, "(#5),#3") +
            link_record("IFCRELAGGREGATES", 24, "#6,(#7)") + link_record("IFCRELAGGREGATES", 25, "#7,(#6)") +
            link_record("IFCRELAGGREGATES", 26, "#99,(#9)") + link_record("IFCRELNESTS", 27, "#10,(#11)") +
            "#28=IFCRELNESTS();",
        "IFC4X3_ADD2");
    const Tree tree = spatial_tree(model);
    CHECK(outline(tree.nodes) == "1(2(3 4(8 5)))");
    CHECK(outline(tree.unplaced) == "6(7) 9");
    REQUIRE(tree.warnings.size() == 2);
    CHECK(tree.warnings[0].rule == "two-parents");
    CHECK(tree.warnings[0].id == 5);
    CHECK(tree.warnings[1].rule == "cycle");
    CHECK(outline(spatial_tree(model, pick(model, {11})).unplaced) == "10(11)");
}

TEST_CASE("a long chain needs no deep stack, and can be cancelled") {
    constexpr int length = 10'000;
    std::string data;
    for (int id = 1; id <= length; ++id) {
        data.append('#' + std::to_string(id) + "=IFCBEAM('g');")
            .append(link_record("IFCRELAGGREGATES", length + id,
                                '#' + std::to_string(id) + ",(#" + std::to_string(id % length + 1) + ')'));
    }
    const Model model = model_of(data);
    const Tree tree = spatial_tree(model);
    CHECK(tree.unplaced.back().depth == length - 1);
    CHECK(counted(tree.unplaced.front()) == "9999IfcBeam ");
    failure(ErrorKind::cancelled, [&] { spatial_tree(model, {.progress = [](auto, auto) { return false; }}); });
}

}  // namespace ifcstep::test
