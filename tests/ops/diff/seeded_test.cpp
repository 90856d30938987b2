#include <ifcstep/diff.hpp>
#include <ifcstep/units.hpp>

#include <set>

#include "exports.hpp"
#include "support/generated.hpp"
#include "support/models.hpp"
#include "support/random.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

/// The IFC fixtures, and a generated model of each release.
std::vector<Model> models_to_compare() {
    std::vector<Model> models;
    for (const std::string_view name : {"tower.ifc", "halt.ifc", "depot.ifc"}) models.push_back(read(fixture(name)));
    for (const auto& entry : std::filesystem::directory_iterator(fixture("topics"))) {
        if (entry.path().extension() == ".ifc") models.push_back(read(entry.path()));
    }
    for (std::size_t i = 0; i < current_releases.size(); ++i) {
        models.push_back(generated_model({.seed = i + 1, .release = current_releases[i], .units = unit_systems[i]}));
    }
    return models;
}

}  // namespace

TEST_CASE("diff: changing any one value shows in both modes") {
    Random random(7);
    for (const Model& before : models_to_compare()) {
        Model after = parse(before.to_string());
        // Each attribute of each entity once, in an instance that the seed picks.
        std::vector<Instance> instances = instances_that_count(after);
        std::set<std::pair<std::string_view, std::size_t>> tried;
        while (!instances.empty()) {
            std::swap(instances.back(), instances[random.below(instances.size())]);
            const Instance instance = instances.back();
            instances.pop_back();
            for (std::size_t position = 0; position < instance.size(); ++position) {
                if (tried.contains({instance.type_name(), position})) continue;
                if (!change_value(instance, position, random.below(1000))) continue;
                tried.emplace(instance.type_name(), position);
                INFO(before.by_id(instance.id()).raw(), " became ", instance.raw());
                const Diff by_id = diff(before, after, {.matching = Matching::id});
                REQUIRE(by_id.changed.size() == 1);
                CHECK(by_id.changed[0].after == instance);

                const Diff by_global_id = diff(before, after, {.matching = Matching::global_id});
                CHECK(!by_global_id.empty());
                // Both name the same objects, unless a change of units reaches them all.
                for (const ChangedInstance& change : by_global_id.changed) {
                    const bool is_named = change.after == instance || std::ranges::count(by_id.affected, change.after,
                                                                                         &ChangedInstance::after) == 1;
                    const bool has_other_units = names_in(by_id.affected).find("UnitsInContext") != std::string::npos;
                    CHECK((is_named || has_other_units || instance.is_a("IfcRoot") ||
                           !change.after.is_a("IfcObjectDefinition")));
                }
                after.undo();
            }
        }
        CHECK(tried.size() > 20);
    }
}

TEST_CASE("diff: another export of the same model has no differences") {
    for (const Model& model : models_to_compare()) {
        double precision = 1e-5;
        for (const Instance context : model.by_exact_type("IfcGeometricRepresentationContext")) {
            precision = context["Precision"].if_real().value_or(precision);
        }
        for (std::uint64_t seed = 0; seed < 4; ++seed) {
            const Model other = exported(model, {seed, seed % 2 == 0 ? 0 : 0.9 * precision, seed >= 2});
            INFO(model.file_name(), ", seed ", seed);
            const Diff found = diff(model, other, {.matching = Matching::global_id});
            CHECK(names_in(found.changed) == "");
            CHECK(found.empty());
            CHECK(diff(other, model, {.matching = Matching::global_id}).empty());
        }
    }
}

TEST_CASE("diff: the same building in other units has no differences, and a change in it shows alone") {
    std::uint64_t seed = 0;
    for (const std::string_view release : current_releases) {
        for (std::size_t i = 0; i < unit_systems.size(); ++i) {
            INFO(release, ", from system ", i);
            const Model before = generated_model({++seed, release, unit_systems[i]});
            Model after = generated_model({seed, release, unit_systems[(i + 1) % unit_systems.size()]});
            CHECK(export_diff(before, after) == "");

            const Instance storey = after.by_type("IfcBuildingStorey").back();
            storey.set("Elevation", storey["Elevation"].as_real() + 0.002 / length_scale(after));
            CHECK(export_diff(before, after) ==
                  std::to_string(before.by_guid(storey["GlobalId"].as_string()).id()) + ": Elevation");
        }
    }
}
