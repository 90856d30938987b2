#include <ifcstep/extract.hpp>
#include <ifcstep/read.hpp>

#include "ops/combine/combining.hpp"
#include "support/generated.hpp"

namespace ifcstep::test::combining {
namespace {

TEST_CASE("combine keeps the place, shape and properties of every element, in any two systems of units") {
    std::size_t seed = 0;
    for (const std::string_view release : current_releases) {
        for (std::size_t step = 1; step < unit_systems.size(); ++step) {
            INFO(release, " ", ++seed);
            const Model first = generated_model({seed, release, unit_systems[seed % 3]});
            const Model second = generated_model({seed + 100, release, unit_systems[(seed + step) % 3]});
            const CombineResult result = combined({first, second});
            CHECK(count_of(result, "IfcBuilding") == 1);
            CHECK(count_of(result, "IfcUnitAssignment") == 1);
            CHECK(count_of(result, "IfcRepresentationContext") == first.by_type("IfcRepresentationContext").size());
            check_unmoved(result, first);
            check_unmoved(result, second);

            const CombineResult apart = combined({first, second}, {.keep_places_apart = true});
            CHECK(count_of(apart, "IfcBuildingStorey") == 4);
            for (const Model* input : {&first, &second}) {
                for (const ChangedInstance& each :
                     diff(*input, apart.model, {.matching = Matching::global_id}).changed) {
                    // It has another project above it, or the project another site.
                    CHECK_MESSAGE((each.before.is_a("IfcSite") || each.before.is_a("IfcProject")), each.before.raw(),
                                  " ", each.differences.at(0).name);
                }
            }
        }
    }
}

TEST_CASE("combine adds nothing from another export of the same model, whatever its units") {
    std::uint64_t seed = 10;
    for (const std::string_view release : current_releases) {
        const Model model = generated_model({++seed, release, UnitSystem::millimetres});
        for (const UnitSystem units : {UnitSystem::millimetres, UnitSystem::metres}) {
            INFO(release, " ", static_cast<int>(units));
            const Model again = exported_again(generated_model({seed, release, units}));
            const CombineResult result = combine({model, again});
            CHECK(result.model.to_string() == model.to_string());
            CHECK_MESSAGE(result.report.warnings.empty(), to_string(result.report));
        }
        CHECK(combine({model, model}).model.to_string() == model.to_string());
    }
}

TEST_CASE("combine puts extracts together that have lost their ids") {
    std::uint64_t seed = 20;
    for (const std::string_view release : current_releases) {
        INFO(release);
        const Model model = generated_model({++seed, release});
        const std::vector<Instance> storeys = model.by_type("IfcBuildingStorey");
        const Model lower = extract(model, {&storeys[0], 1});
        const Model upper = extract(model, {&storeys[1], 1});
        const Model renumbered = exported_again(upper);
        const CombineResult by_id = combined({lower, upper});
        const CombineResult by_content = combined({lower, renumbered});
        CHECK(diff(by_id.model, by_content.model, {.matching = Matching::global_id}).empty());
        for (const std::string_view entity : {"IfcRoot", "IfcPresentationLayerAssignment", "IfcObjectPlacement"})
            CHECK_MESSAGE(count_of(by_content, entity) == count_of(by_id, entity), entity);
        // The model has equal ones, which only their ids tell apart.
        for (const std::string_view entity : {"IfcMaterial", "IfcSurfaceStyle", "IfcOwnerHistory"})
            CHECK_MESSAGE(count_of(by_content, entity) <= count_of(by_id, entity), entity);
        for (const Instance instance : by_id.model)
            CHECK(instance.type_name() == model.by_id(instance.id()).type_name());
    }
}

TEST_CASE("combine gives the same on any number of threads") {
    const std::string first = generated_model({30, "IFC2X3", UnitSystem::feet}).to_string();
    const std::string second = generated_model({31, "IFC2X3"}).to_string();
    const auto run = [&](unsigned threads) {
        ReadOptions options;
        options.threads = threads;
        const Model a = parse(first, options);
        const Model b = parse(second, options);
        const Model c = exported_again(b);
        const CombineResult result = combine({a, b, c});
        CHECK(result.report.inputs[2].added == 0);
        return result.model.to_string() + to_string(result.report);
    };
    CHECK(run(1) == run(4));
}

}  // namespace
}  // namespace ifcstep::test::combining
