#include <ifcstep/georef.hpp>
#include <ifcstep/placement.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/table.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "ifc/placements/placement.hpp"
#include "ops/paths/reading.hpp"
#include "support/generated.hpp"
#include "support/random.hpp"

namespace ifcstep::test {

namespace {

bool is_same_place(const Placement& left, const Placement& right) {
    const auto is_close = [](const auto& a, const auto& b) {
        return std::ranges::equal(a, b, [](double x, double y) { return std::abs(x - y) < 1e-6; });
    };
    return std::ranges::equal(left.matrix(), right.matrix(), is_close);
}

template <class Visit>
void for_each_building(const Visit& visit) {
    std::uint64_t seed = 0;
    for (const std::string_view release : current_releases) {
        for (const UnitSystem units : unit_systems) {
            Model model = generated_model({.seed = ++seed, .release = release, .units = units});
            INFO("seed ", seed);
            if (seed % 2 == 0) {
                set_georeference(model,
                                 {.system = {.name = "EPSG:25832"}, .origin = {500000, 5400000, 80}, .x_axis = {3, 4}});
            }
            visit(model, seed);
        }
    }
}

const std::vector<std::string> coordinate_paths{
    "x", "y", "z", "easting", "northing", "map_elevation", "rotation_x", "rotation_y", "rotation_z"};
const std::vector<std::string> link_paths{"type",           "material", "storey",         "container",
                                          "classification", "group",    "predefined_type"};

}  // namespace

TEST_CASE("moving writes one point where nothing is shared, and otherwise leaves the others where they are") {
    const Model model = tower();
    set_in(model, {50}, "x", "4000");
    CHECK(model.by_id(53).raw() == "#53=IFCCARTESIANPOINT((4000.,300.,0.));");
    CHECK(model.size() == tower().size());

    // The parapet shares the wall's placement, and the east wall hangs on it.
    model.by_id(60).set("ObjectPlacement", model.by_id(41));
    model.by_id(51).set("PlacementRelTo", model.by_id(71));
    set_in(model, {40}, "y", "-100");
    CHECK(column_of(model, {40, 70, 80, 60, 50, 24}, "y") == "-100|50|50|0|450|0");
    set_in(model, {40}, "rotation_z", "-90");
    CHECK(column_of(model, {80, 50}, "x") == "150|6000");
    CHECK(column_of(model, {80, 50}, "rotation_z") == "-90|90");

    set_in(model, {24}, "z", "250");
    CHECK(column_of(model, {40, 50, 60}, "z") + '|' + cell_of(model.by_id(24), "Elevation") == "250|250|0|250");
    CHECK(contains(refusal(model, [&] { set_in(model, {100}, "x", "1"); }), "only a product"));
    CHECK(contains(refusal(model, [&] { set_in(model, {40}, "x", "far"); }), "not a finite number"));
}

TEST_CASE("an object in the plane, or without a placement, can be raised") {
    const Model model = tower_with(R"(
#200=IFCCOLUMN('0000000000000000000200',$,$,$,$,#201,$,$,$);
#201=IFCLOCALPLACEMENT(#203,#46);
#202=IFCCOLUMN('0000000000000000000202',$,$,$,$,#203,$,$,$);
#203=IFCLOCALPLACEMENT($,#46);
#204=IFCCOLUMN('0000000000000000000204',$,$,$,$,$,$,$,$);
)");
    set_in(model, {202}, "x", "0");
    CHECK(column_of(model, {202}, "ObjectPlacement.RelativePlacement.Dim") == "2");
    set_in(model, {200, 204}, "z", "7");
    CHECK(column_of(model, {200, 202, 204}, "x") + '|' + column_of(model, {200, 202, 204}, "z") == "5000|0|0|7|0|7");
    CHECK(findings_in(model).empty());
}

TEST_CASE("whatever is moved takes just its parts along, and the model stays valid") {
    for_each_building([](Model& model, std::uint64_t seed) {
        Random random(seed);
        std::vector<Instance> products = model.by_type("IfcProduct");
        for (int round = 0; round < 12; ++round) {
            const Instance object = random.pick(products);
            // What stands on a grid follows it.
            if (object.is_a("IfcGrid")) continue;
            const std::string& path = random.pick(coordinate_paths);
            const std::string text = std::to_string(random.below(80)) + ".5";
            INFO("#", object.id(), " ", path, "=", text);
            std::map<Instance, Placement> before;
            for (const Instance product : products) before[product] = placement_of(product);

            set_by_path(object, path, text);
            CHECK(std::abs(get_by_path(object, path).value.real - std::stod(text)) < 1e-5);
            const Placement change = placement_of(object) * ifc::inverse(before[object]);
            const std::vector<Instance> parts = decomposition_of(object);
            for (const Instance other : products) {
                const bool moves = other == object || std::ranges::count(parts, other) > 0;
                INFO("other #", other.id());
                CHECK(is_same_place(placement_of(other), moves ? change * before[other] : before[other]));
            }
            if (path == "easting" || path == "northing") model.undo();
        }
        CHECK(findings_in(model) == "");
    });
}

TEST_CASE("what a keyword reads can be written back, singly or as a table, and changes no byte") {
    std::vector<std::string> writable{"class", "space", "building", "system", "type.Name", "materials.0.Name"};
    writable.insert(writable.end(), coordinate_paths.begin(), coordinate_paths.end());
    writable.insert(writable.end(), link_paths.begin(), link_paths.end());
    std::vector<std::string> all{
        "parent",   "materials",   "materials.Name", "material.item.count", "styles",
        "profiles", "occurrences", "/.*/./.*/",      "HasAssociations",     "classification.Name.0"};
    all.insert(all.end(), writable.begin(), writable.end());
    for_each_building([&](Model& model, std::uint64_t seed) {
        const std::string before = model.to_string();
        const std::vector<Instance> objects = model.by_type("IfcObjectDefinition");
        for (std::size_t next = seed % 3; next < objects.size(); next += 3) {
            const Instance object = objects[next];
            for (const std::string& path : writable) {
                const std::string text = cell_of(object, path);
                if (text == "nothing") continue;
                INFO("#", object.id(), " ", path, "=", text);
                CHECK(set_by_path(object, path, text).changed_values == 0);
                // Another spelling goes all the way to the setter.
                if (!path.ends_with("Name") && path != "predefined_type") set_by_path(object, path, ' ' + text);
            }
        }
        const CsvReport report = apply_csv(model, to_csv(objects, {.columns = all}));
        CHECK(report.changed_cells == 0);
        CHECK(messages_of(report.warnings) == "");
        CHECK(model.to_string() == before);
    });
}

TEST_CASE("an element that is given what another has either reads so or is refused, and the model stays valid") {
    std::size_t changed = 0;
    for_each_building([&](Model& model, std::uint64_t seed) {
        Random random(seed);
        const std::vector<Instance> elements = model.by_type("IfcElement");
        for (int round = 0; round < 40; ++round) {
            const Instance object = random.pick(elements);
            const std::string& path = random.pick(link_paths);
            const std::string text = cell_of(random.pick(elements), path);
            INFO("#", object.id(), " ", path, "=", text);
            const std::string before = model.to_string();
            try {
                const SetReport report = set_by_path(object, path, text == "nothing" ? "" : text);
                if (report.warnings.empty() && text != "nothing") CHECK(cell_of(object, path) == text);
                changed += report.changed_values;
            } catch (const Error& error) {
                CHECK(error.kind() == ErrorKind::refused);
                CHECK(model.to_string() == before);
            }
        }
        CHECK(findings_in(model) == "");
    });
    CHECK(changed > 50);
}

}  // namespace ifcstep::test
