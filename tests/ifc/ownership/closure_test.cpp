#include "ifc/ownership/closure.hpp"

#include <ifcstep/copy.hpp>

#include <thread>

#include "support/generated.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

/// So many buildings that half of them are a closure for several threads.
std::string many_buildings(std::string_view release) {
    const Model source = generated_model({.release = release});
    const std::vector<Instance> all(source.begin(), Model::end());
    Model town(release);
    while (town.size() < 70'000) copy(town, all, {.convert_units = false, .references_only = true});
    return town.to_string();
}

std::vector<Instance> every_other(const std::vector<Instance>& instances) {
    std::vector<Instance> some;
    for (std::size_t number = 0; number < instances.size(); number += 2) some.push_back(instances[number]);
    return some;
}

std::vector<std::pair<Id, std::size_t>> trims_in(const ifc::Closure& closure) {
    std::vector<std::pair<Id, std::size_t>> trims;
    trims.reserve(closure.trims.size());
    for (const ifc::Trim& trim : closure.trims) trims.emplace_back(trim.instance.id(), trim.position);
    return trims;
}

}  // namespace

TEST_CASE("a large closure is the same on any number of threads as step by step") {
    for (const std::string_view release : {"IFC2X3", "IFC4"}) {
        const std::string text = many_buildings(release);
        for (const unsigned threads : {1, 2, 5}) {
            CAPTURE(threads);
            const Model model = parse(text, {.threads = threads});
            const std::vector<Instance> chosen = every_other(model.by_type("IfcBuildingStorey"));
            const ifc::Closure plain = ifc::closure_of(model, chosen, {.is_present = [](Instance) { return false; }});
            REQUIRE(plain.slots.size() > 30'000);
            REQUIRE(!plain.trims.empty());

            const auto on_own_thread = [own = std::this_thread::get_id()](std::uint64_t, std::uint64_t) {
                return std::this_thread::get_id() == own;
            };
            const ifc::Closure shared = ifc::closure_of(model, chosen, {.progress = on_own_thread});
            CHECK(shared.slots == plain.slots);
            CHECK(trims_in(shared) == trims_in(plain));
            failure(ErrorKind::cancelled, [&] {
                ifc::closure_of(model, chosen,
                                {.progress = [](std::uint64_t done, std::uint64_t) { return done < 29'000; }});
            });
        }
    }
}

}  // namespace ifcstep::test
