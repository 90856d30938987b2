#include <ifcstep/combine.hpp>
#include <ifcstep/diff.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/split.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <random>

#include "ifc/removal/invariants.hpp"
#include "ops/split/plans.hpp"

namespace ifcstep::test::parts {
namespace {

/// Empty if the parts, in a random order, combine to a valid model that equals the whole.
std::string lost_in_round_trip(const Model& model, std::string_view by, std::mt19937& random) {
    const SplitPlan plan = split(model, by);
    std::vector<Model> parts;
    parts.reserve(plan.parts().size());
    for (std::size_t part = 0; part < plan.parts().size(); ++part) parts.push_back(plan.model(part));
    std::vector<std::reference_wrapper<const Model>> inputs(parts.begin(), parts.end());
    std::shuffle(inputs.begin(), inputs.end(), random);

    const Model whole = combine(inputs).model;
    const Diff changes = diff(model, whole, {.matching = Matching::global_id});
    std::string lost;
    for (const Instance added : changes.added) lost.append("added ").append(added.raw()).append("\n");
    for (const Instance removed : changes.removed) lost.append("removed ").append(removed.raw()).append("\n");
    for (const ChangedInstance& changed : changes.changed) {
        lost.append("changed ").append(changed.before.raw());
        for (const Difference& difference : changed.differences) lost.append(" ").append(difference.name);
        lost += '\n';
    }
    for (const Diagnostic& finding : validate(whole, {.threads = 1}).findings)
        lost.append(finding.message).append("\n");
    return lost;
}

/// Moves elements to other storeys, and relates some that may then be in different parts.
void entangle(Model& model, std::mt19937& random) {
    const auto any_of = [&](std::string_view entity) {
        const std::vector<Instance> all = model.by_type(entity);
        return all[random() % all.size()];
    };
    for (const char* entity : {"IfcDoor", "IfcColumn", "IfcWall"}) {
        const Instance storey = any_of("IfcBuildingStorey");
        contain(storey, any_of(entity));
    }
    for (int count = 0; count < 2; ++count) {
        const Instance wall = any_of("IfcWall");
        relate("IfcRelConnectsElements", wall, any_of("IfcColumn"));
    }
    const Instance place = any_of("IfcBuildingStorey");
    relate("IfcRelReferencedInSpatialStructure", place, model.by_type("IfcColumn"));
}

}  // namespace

TEST_CASE("split: combining the parts gives the original") {
    std::mt19937 random(17);
    for (const Model& model : valid_models()) {
        CAPTURE(model.file_name());
        for (const std::string by : {"storey", "class"}) {
            CAPTURE(by);
            CHECK(lost_in_round_trip(model, by, random) == "");
        }
    }
}

TEST_CASE("split: combining the parts gives the original, whatever joins them") {
    constexpr std::array paths{"storey", "materials", "storey", "Name"};
    for (unsigned seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        Model model = generated_model(
            {.seed = seed + 10, .release = current_releases[seed % 3], .units = unit_systems[seed / 4]});
        entangle(model, random);
        CHECK(lost_in_round_trip(model, paths[seed % paths.size()], random) == "");
    }
}

TEST_CASE("split: places of one name stay apart when the parts are combined") {
    const Model model = tower_with(R"(
        #200=IFCBUILDING('@',$,'Watchtower',$,$,$,$,$,.ELEMENT.,$,$,$);
        #201=IFCRELAGGREGATES('@',$,$,$,#20,(#200));
        #202=IFCBUILDINGSTOREY('@',$,'First floor',$,$,$,$,$,.ELEMENT.,3000.);
        #203=IFCRELAGGREGATES('@',$,$,$,#200,(#202));
        #204=IFCBUILDINGSTOREY('@',$,'First floor',$,$,$,$,$,.ELEMENT.,3000.);
        #205=IFCRELAGGREGATES('@',$,$,$,#22,(#204));)");
    std::mt19937 random(1);
    CHECK(lost_in_round_trip(model, "building", random) == "");
    CHECK(lost_in_round_trip(model, "storey", random) == "");
}

}  // namespace ifcstep::test::parts
