#include <ifcstep/remove.hpp>

#include <random>

#include "ifc/removal/invariants.hpp"

namespace ifcstep::test {
namespace {

/// Checks the outcome and undoes it. False if the removal is refused.
bool try_removal(Model& model, const Invariants& invariants, const std::vector<Instance>& chosen, bool with_contents) {
    CAPTURE(model.file_name());
    CAPTURE(model.schema_name());
    CAPTURE(ids(chosen));
    CAPTURE(with_contents);
    const bool unlinks = std::ranges::any_of(chosen, [](Instance each) { return each.is_a("IfcRelationship"); });
    try {
        model.remove(chosen, {.with_unused = true, .with_contents = with_contents});
    } catch (const Error& error) {
        CHECK(error.kind() == ErrorKind::refused);
        CHECK(std::string_view(error.what()).starts_with("cannot remove "));
        return false;
    }
    CHECK(std::ranges::none_of(chosen, &Instance::exists));
    CHECK(invariants.broken_in(model, unlinks) == "");
    return model.undo();
}

}  // namespace

TEST_CASE("removing anything from a valid model leaves it valid and in place, or is refused") {
    std::mt19937 random(11);
    for (Model& model : valid_models()) {
        const std::string before = model.to_string();
        const Invariants invariants(model);
        const std::vector<Instance> sample = sample_of(model, random);
        std::size_t done = 0;
        for (const Instance instance : sample) {
            done += try_removal(model, invariants, {instance}, false) ? 1 : 0;
            if (!children_of(instance).empty()) try_removal(model, invariants, {instance}, true);
        }
        for (int round = 0; round < 20; ++round) {
            std::vector<Instance> several(3);
            for (Instance& each : several) each = sample[random() % sample.size()];
            try_removal(model, invariants, several, round % 2 == 0);
        }
        CHECK(done > sample.size() / 3);
        CHECK(model.to_string() == before);
    }
}

TEST_CASE("a building can be taken apart, element by element in any order") {
    std::mt19937 random(5);
    for (const std::string_view release : current_releases) {
        Model model = generated_model({.seed = 9, .release = release});
        const Invariants invariants(model);
        std::vector<Instance> products = model.by_type("IfcProduct");
        std::erase_if(products, [](Instance each) { return each.is_a("IfcSite"); });
        for (std::size_t i = products.size(); i > 1; --i) std::swap(products[i - 1], products[random() % i]);
        for (const Instance product : products) {
            CAPTURE(product.id());
            if (product.exists()) model.remove(product, {.with_unused = true});
            REQUIRE(invariants.broken_in(model) == "");
        }
        CHECK(model.by_type("IfcProduct").size() == 1);
        CHECK(model.by_type("IfcObjectPlacement").size() == 1);
    }
}

}  // namespace ifcstep::test
