#include <ifcstep/georef.hpp>

#include "ops/combine/combining.hpp"
#include "support/generated.hpp"

namespace ifcstep::test::combining {
namespace {

/// The tower of another project, whose site stands elsewhere and is turned.
Model neighbour() {
    Model model = with_other_global_ids(tower());
    const Instance origin = model.create("IfcCartesianPoint", {{20000., 500., 0.}});
    model.by_id(21).set("RelativePlacement",
                        model.create("IfcAxis2Placement3D", {origin, model.by_id(8), model.by_id(9)}));
    return model;
}

Georeference position_at(Coordinates origin, std::array<double, 2> x_axis = {1, 0}, std::string name = "EPSG:25832") {
    return {.system = {.name = std::move(name), .metres_per_unit = 1}, .origin = origin, .x_axis = x_axis};
}

void check_same_place_on_map(const CombineResult& result, const Model& input) {
    const Georeference before = georeference(input).value();
    const Georeference after = georeference(result.model).value();
    for (const Instance element : input.by_type("IfcElement")) {
        INFO(element.raw());
        const auto corner = [](Instance product) {
            const double metre = 1 / length_scale(product.model());
            return placement_of(product).apply({metre, 2 * metre, 3 * metre});
        };
        const Coordinates was = before.to_map(corner(element));
        const Coordinates is = after.to_map(corner(in_result(result, element)));
        for (std::size_t axis = 0; axis < 3; ++axis) REQUIRE(std::abs(is[axis] - was[axis]) < 1e-6);
    }
}

TEST_CASE("combine unites storeys of one name and height, and what stood in them does not move") {
    const Model first = tower();
    const Model second = neighbour();
    const CombineResult result = combined({first, second});
    CHECK(count_of(result, "IfcSpatialStructureElement") == 4);
    CHECK(count_of(result, "IfcRelContainedInSpatialStructure") == 2);
    CHECK(container_of(in_result(result, second.by_id(60))) == result.model.by_id(26));
    CHECK(rules_in(result.report.changes) == "united");
    check_unmoved(result, first);
    check_unmoved(result, second);

    const CombineResult apart = combined({first, second}, {.keep_places_apart = true});
    CHECK(count_of(apart, "IfcSpatialStructureElement") == 8);
    CHECK(parts_of(apart.model.by_id(1)).size() == 2);
    check_unmoved(apart, second);
}

TEST_CASE("combine keeps a storey of the same name at another height, and counts it from its new building") {
    const Model first = tower();
    Model second = with_other_global_ids(tower());
    second.by_id(23).set("RelativePlacement", second.by_id(28));
    second.by_id(24).set("Name", "first FLOOR ");
    const CombineResult result = combined({first, second});
    CHECK(container_of(in_result(result, second.by_id(40))) == result.model.by_id(26));
    const Instance top = in_result(result, second.by_id(26));
    CHECK(whole_of(top) == result.model.by_id(22));
    CHECK(top["Elevation"].as_real() == 6000);
    check_unmoved(result, second);

    second.by_id(24).set("Name", "Ground floor");
    const CombineResult shifted = combined({first, second});
    CHECK(count_of(shifted, "IfcBuildingStorey") == 4);
    CHECK(rules_in(shifted.report.warnings) == "kept-apart");
}

TEST_CASE("combine unites lone buildings, unless their site is known to have both") {
    const Model first = tower();
    Model second = with_other_global_ids(tower());
    Model sibling = with_other_global_ids(tower(), {1, 20});
    for (const Model* model : {&second, &sibling}) model->by_id(22).set("Name", "Gatehouse");
    CHECK(count_of(combined({first, second}), "IfcBuilding") == 1);
    CHECK(count_of(combined({first, sibling}), "IfcBuilding") == 2);

    second.remove(second.by_id(20), {.with_unused = true});
    CHECK(count_of(combined({first, second}), "IfcBuildingStorey") == 2);
    CHECK(count_of(combined({second, first}), "IfcBuildingStorey") == 2);
}

TEST_CASE("combine loses no terrain") {
    const Model plain = tower();
    const auto with_terrain = [](Model model, double depth) {
        const Instance solid =
            model.create("IfcExtrudedAreaSolid", {model.by_id(45), model.by_id(10), model.by_id(8), depth});
        const Instance body = model.create("IfcShapeRepresentation", {model.by_id(12), "Body", "SweptSolid", {solid}});
        model.by_id(20).set("Representation",
                            model.create_with("IfcProductDefinitionShape", {{"Representations", Input::list({body})}}));
        return model;
    };
    const Model hill = with_terrain(with_other_global_ids(tower()), 1);
    const CombineResult result = combined({plain, hill});
    CHECK(result.model.by_id(20)["Representation"].if_instance());
    CHECK(count_of(result, "IfcSite") == 1);

    const Model second = with_terrain(with_other_global_ids(with_other_global_ids(tower())), 2);
    const CombineResult both = combined({plain, hill, second});
    CHECK(count_of(both, "IfcSite") == 2);
    CHECK(count_of(both, "IfcBuilding") == 1);
    CHECK(in_result(both, second.by_id(20))["Representation"].if_instance());
}

TEST_CASE("combine keeps each model's place on the map") {
    std::uint64_t seed = 40;
    for (const std::string_view release : current_releases) {
        INFO(release);
        Model first = generated_model({++seed, release, UnitSystem::feet});
        Model second = generated_model({++seed, release});
        const Model unplaced = second.clone();
        set_georeference(first, position_at({500000, 5700000, 100}, {0.6, 0.8}));
        set_georeference(second, position_at({500120.5, 5699900, 103}, {0, -1}, "epsg: 25832"));
        const CombineResult result = combined({first, second});
        CHECK(georeferences(result.model).size() == georeferences(first).size());
        check_unmoved(result, first);
        check_same_place_on_map(result, second);

        const CombineResult shared = combined({first, unplaced});
        CHECK(contains(rules_in(shared.report.warnings), "position"));
        check_unmoved(shared, unplaced);
        check_same_place_on_map(combined({unplaced, first}), first);

        set_georeference(second, position_at({0, 0, 0}, {1, 0}, "EPSG:28992"));
        CHECK(contains(failure(ErrorKind::refused, [&] { combine({first, second}); }), "EPSG:28992"));
    }
}

TEST_CASE("combine puts a later position on the one context, which the project may not have listed") {
    const Model first = tower();
    first.by_id(1).set("RepresentationContexts", std::nullopt);
    const Model second = with_other_global_ids(
        tower_with("#200=IFCPROJECTEDCRS('',$,$,$,$,$,$);#201=IFCMAPCONVERSION(#11,#200,1.,2.,3.,$,$,$);"));
    const CombineResult result = combined({first, second});
    CHECK(result.model.by_type("IfcMapConversion").at(0)["SourceCRS"].as_id() == 11);
    check_same_place_on_map(result, second);
}

TEST_CASE("combine moves a model by the difference of the world coordinate systems") {
    const Model first = tower();
    Model second = with_other_global_ids(tower());
    second.by_id(11).set("WorldCoordinateSystem", second.by_id(52));
    second.by_id(11).set("TrueNorth", second.create("IfcDirection", {{0., 1.}}));
    const Instance plan = second.create("IfcGeometricRepresentationContext", {{}, "Plan", 3, 0.01, second.by_id(52)});
    second.by_id(1).set("RepresentationContexts", {second.by_id(11), plan});
    const CombineResult result = combined({first, second});
    CHECK(placement_of(in_result(result, second.by_id(80))).origin == Placement::Vector{4850, 2300, 0});
    CHECK(rules_in(result.report.warnings) == "position true-north");

    const Instance added = result.model.by_id(1)["RepresentationContexts"].as_list()[1].as_instance();
    CHECK(added["WorldCoordinateSystem"].as_id() == 10);
    CHECK(added["Precision"].as_real() == 1e-5);
}

TEST_CASE("combine keeps a second grid of one GlobalId if something stands on it and it lies elsewhere") {
    const auto with_grid = [](std::string_view axes, std::string_view column) {
        return tower_with(std::string(R"(
#200=IFCGRID('0Grid00000000000000200',$,$,$,$,#201,$,(#202),(#203),$,$);
#201=IFCLOCALPLACEMENT(#25,)")
                              .append(axes)
                              .append(R"();
#202=IFCGRIDAXIS('A',#204,.T.);
#203=IFCGRIDAXIS('1',#205,.T.);
#204=IFCPOLYLINE((#206,#207));
#205=IFCPOLYLINE((#206,#208));
#206=IFCCARTESIANPOINT((0.,0.));
#207=IFCCARTESIANPOINT((9.,0.));
#208=IFCCARTESIANPOINT((0.,9.));
#209=IFCVIRTUALGRIDINTERSECTION((#202,#203),(1.,2.));
#210=IFCGRIDPLACEMENT(#209,$);
#211=IFCCOLUMN('0Column00000000000000)")
                              .append(column)
                              .append("',$,$,$,$,#210,$,$,$);\n"));
    };
    const Model first = with_grid("#10", "1");
    for (const bool is_elsewhere : {false, true}) {
        const Model second = with_grid(is_elsewhere ? "#52" : "#10", "2");
        const CombineResult result = combined({first, second});
        CHECK(count_of(result, "IfcGrid") == (is_elsewhere ? 2 : 1));
        CHECK(count_of(result, "IfcGridAxis") == (is_elsewhere ? 4 : 2));
        check_unmoved(result, second);
    }
}

}  // namespace
}  // namespace ifcstep::test::combining
