// Long lists are edited member by member. What they say must be what a rewritten list would say, and what each edit
// costs must not grow with them.

#include <ifcstep/copy.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/remove.hpp>

#include <algorithm>
#include <functional>
#include <numeric>

#include "base/os/threads.hpp"
#include "store/records/access.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

constexpr Id first_element = 100;
constexpr Id first_item = 100'000;

std::string list_text(const std::vector<Id>& members) {
    std::string text = "(";
    for (const Id id : members) text += (text.size() > 1 ? ",#" : "#") + std::to_string(id);
    return text + ')';
}

std::vector<Id> ids_from(Id first, std::size_t count) {
    std::vector<Id> all(count);
    std::iota(all.begin(), all.end(), first);
    return all;
}

/// One storey holds all the walls, and they share a type, a set, a material and a layer.
Model crowded_storey(std::size_t count) {
    const std::string walls = list_text(ids_from(first_element, count));
    std::string data =
        "#1=IFCBUILDINGSTOREY('a',$,$,$,$,$,$,$,$,$);\n#2=IFCBUILDINGSTOREY('b',$,$,$,$,$,$,$,$,$);\n"
        "#3=IFCWALLTYPE('c',$,'T',$,$,$,$,$,$,.STANDARD.);\n#4=IFCPROPERTYSINGLEVALUE('P',$,$,$);\n"
        "#5=IFCPROPERTYSET('d',$,'S',$,(#4));\n#6=IFCMATERIAL('M',$,$);\n"
        "#10=IFCRELCONTAINEDINSPATIALSTRUCTURE('e',$,$,$," +
        walls +
        ",#1);\n"
        "#11=IFCRELDEFINESBYTYPE('f',$,$,$," +
        walls +
        ",#3);\n"
        "#12=IFCRELDEFINESBYPROPERTIES('g',$,$,$," +
        walls +
        ",#5);\n"
        "#13=IFCRELASSOCIATESMATERIAL('h',$,$,$," +
        walls +
        ",#6);\n"
        "#14=IFCPRESENTATIONLAYERASSIGNMENT('L',$," +
        list_text(ids_from(first_item, count)) + ",$);\n";
    for (Id number = 0; number < count; ++number) {
        const std::string shape = '#' + std::to_string(first_item + number);
        const std::string shapes = '#' + std::to_string(2 * first_item + number);
        data.append(shape).append("=IFCSHAPEREPRESENTATION($,$,$,());\n");
        data.append(shapes).append("=IFCPRODUCTDEFINITIONSHAPE($,$,(").append(shape).append("));\n#");
        data.append(std::to_string(first_element + number)).append("=IFCWALL('w',$,$,$,$,$,");
        data.append(shapes).append(",$,$);\n");
    }
    return model_of(data);
}

/// How much memory new records take when `edit` is done to each wall in turn.
std::size_t bytes_for_each_wall(std::size_t count, const std::function<void(Model&, Instance)>& edit) {
    Model model = crowded_storey(count);
    for (const Instance wall : model.by_type("IfcWall")) edit(model, wall);
    return detail::Access::store(model).arena.reserved_bytes() / count;
}

}  // namespace

TEST_CASE("editing the members of long lists one by one takes memory in proportion") {
    const std::function<void(Model&, Instance)> edits[] = {
        [](Model& model, Instance wall) { model.remove(wall, {.with_unused = true}); },
        [](Model& model, Instance wall) {
            remove_unchecked(model, {&wall, 1});
        },
        [](Model& model, Instance wall) {
            contain(model.by_id(2), {&wall, 1});
        },
        [](Model& model, Instance wall) {
            nest(model.by_id(2), {&wall, 1});
        },
        [](Model&, Instance wall) {
            unrelate("IfcRelDefinesByType", {&wall, 1});
        },
        [](Model&, Instance wall) { set_property(wall, "S", "P", std::to_string(wall.id())); },
        [](Model&, Instance wall) { remove_property_set(wall, "S"); },
        [](Model& model, Instance wall) {
            REQUIRE(parent_of(wall) == model.by_id(10)["RelatingStructure"].as_instance());
            model.remove(wall);
        },
    };
    // A copy of one list is over 15,000 bytes.
    for (const auto& edit : edits) CHECK(bytes_for_each_wall(2000, edit) < 4000);
}

TEST_CASE("one of many who share a set gets its own") {
    Model model = crowded_storey(200);
    const Instance wall = model.by_id(first_element + 7);
    set_property(wall, "S", "P", "own");
    CHECK(find_property(wall, "S", "P")->value.as_string() == "own");
    CHECK(model.by_id(4)["NominalValue"].is_null());
    std::vector<Id> others = ids_from(first_element, 200);
    std::erase(others, wall.id());
    CHECK(model.by_id(12)["RelatedObjects"].raw() == list_text(others));
}

TEST_CASE("every property of a large set is added, changed and removed in one call") {
    Model model = crowded_storey(1);
    const Instance wall = model.by_id(first_element);
    std::vector<PropertyEdit> edits;
    edits.reserve(300);
    for (int number = 0; number < 300; ++number) edits.push_back({wall, "S", "N" + std::to_string(number), -1});
    set_properties(edits);
    for (int number = 0; number < 300; ++number) {
        edits[number].value = number;
        edits[number].remove = number % 2 == 1;
    }
    set_properties(edits);
    const std::vector<Property> left = properties_in(model.by_id(5));
    REQUIRE(left.size() == 151);
    for (int number = 0; number < 300; number += 2) {
        CHECK(left[1 + number / 2].name == "N" + std::to_string(number));
        CHECK(left[1 + number / 2].value.as_integer() == number);
    }
}

TEST_CASE("removing one by one leaves what removing at once does") {
    for (const std::size_t leaving : {1, 150, 299, 300}) {
        CAPTURE(leaving);
        Model at_once = crowded_storey(300);
        Model one_by_one = crowded_storey(300);
        const std::string before = one_by_one.to_string();
        std::vector<Instance> walls;
        for (Id number = 0; number < leaving; ++number) {
            const Id id = first_element + number * 7 % 300;
            walls.push_back(at_once.by_id(id));
            const Changes changes = one_by_one.remove(one_by_one.by_id(id), {.with_unused = true});
            if (number < 299) REQUIRE(ids(changes.changed) == "10 11 12 13 14");
            if (number < 299) REQUIRE(changes.changed[0].positions == std::vector<std::size_t>{4});
        }
        at_once.remove(walls, {.with_unused = true});
        CHECK(one_by_one.to_string() == at_once.to_string());
        while (one_by_one.undo()) continue;
        CHECK(one_by_one.to_string() == before);
    }
}

TEST_CASE("a copy of a few members of long lists keeps their order, and reads none of those lists") {
    Model model = crowded_storey(1000);
    model.remove(model.by_id(first_element));
    const detail::Arena& arena = detail::Access::store(model).arena;
    const std::size_t before = arena.reserved_bytes();
    Model target("IFC4");
    const CopyReport report = copy(target, pick(model, {first_element + 9, first_element + 4}));
    CHECK(arena.reserved_bytes() == before);
    for (const std::string_view entity : {"IfcRelContainedInSpatialStructure", "IfcRelDefinesByType"}) {
        const Instance link = target.by_type(entity).at(0);
        CHECK(link[4].raw() == list_text({report.copies[1].id(), report.copies[0].id()}));
    }
    CHECK(target.by_type("IfcPresentationLayerAssignment").at(0)["AssignedItems"].as_list().size() == 2);
    CHECK(count_dangling(target) == 0);
}

TEST_CASE("the parts of a removed whole take its place in a long list") {
    Model model = crowded_storey(100);
    const std::vector<Instance> parts{model.create("IfcBeam"), model.create("IfcBeam")};
    aggregate(model.by_id(first_element + 50), parts);
    model.remove(model.by_id(first_element + 50));
    std::vector<Id> expected = ids_from(first_element, 100);
    expected[50] = parts[1].id();
    expected.insert(expected.begin() + 50, parts[0].id());
    CHECK(model.by_id(10)["RelatedElements"].raw() == list_text(expected));
}

TEST_CASE("a long list may repeat, dangle or stand beside another") {
    std::vector<Id> members = ids_from(1, 100);
    std::string data;
    for (const Id id : members) data += '#' + std::to_string(id) + "=A();";
    members.insert(members.end(), {5, 999, 5});
    Model model = model_of(data + "#500=B(" + list_text(members) + ", /* kept */ " + list_text(members) + ");", "OWN");
    const Value old_list = model.by_id(500)[0];
    const std::string old_text(model.by_id(500).raw());
    for (const Id id : {5, 6}) {
        remove_unchecked(model, pick(model, {id}));
        std::erase(members, id);
    }
    CHECK(model.by_id(500).raw() == "#500=B(" + list_text(members) + ", /* kept */ " + list_text(members) + ");");
    CHECK(old_list.as_list().size() == 103);
    while (model.undo()) continue;
    CHECK(model.by_id(500).raw() == old_text);
    CHECK(model.by_id(5).incoming_reference_count() == 6);
}

TEST_CASE("random edits of a long list agree with a plain one") {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        Model model = crowded_storey(120);
        const Instance link = model.by_id(10);
        std::vector<std::vector<Id>> states{ids_from(first_element, 120)};
        std::size_t now = 0;
        for (int step = 0; step < 300; ++step) {
            const Instance wall = model.by_id(first_element + random.below(120));
            const std::size_t choice = random.below(8);
            if (choice == 0) {
                now -= model.undo() ? 1 : 0;
            } else if (choice == 1) {
                now += model.redo() ? 1 : 0;
            } else {
                std::vector<Id> next = states[now];
                Transaction transaction = model.transaction();
                if (choice == 2) link.set("Name", std::to_string(step));
                if (std::erase(next, wall.id()) != 0) {
                    unrelate("IfcRelContainedInSpatialStructure", {&wall, 1});
                } else {
                    contain(model.by_id(1), {&wall, 1});
                    next.push_back(wall.id());
                }
                if (choice == 3) continue;
                transaction.commit();
                states.resize(++now);
                states.push_back(next);
            }
            REQUIRE(std::ranges::count(wall.referrers(), link) == std::ranges::count(states[now], wall.id()));
            if (random.below(4) == 0) REQUIRE(link["RelatedElements"].raw() == list_text(states[now]));
        }
    }
}

TEST_CASE("threads may be the first to read edited lists") {
    Model model = crowded_storey(200);
    model.remove(model.by_id(first_element));
    const std::string expected = list_text(ids_from(first_element + 1, 199));
    std::vector<std::string_view> seen(8);
    os::for_each_task(seen.size(), 5,
                      [&](std::size_t task, unsigned) { seen[task] = model.by_id(10 + task % 4)[4].raw(); });
    for (const std::string_view list : seen) CHECK(list == expected);
}

}  // namespace ifcstep::test
