// Models with values of the wrong kind, references gone astray and instances missing.

#include <ifcstep/ifcstep.hpp>

#include "support/models.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

Model damaged_tower(Random& random) {
    Model model = tower();
    const std::vector<Instance> all(model.begin(), model.end());
    for (int count = 0; count < 40; ++count) {
        const Instance victim = random.pick(all);
        const Input astray = random.below(2) == 0 ? Input(random.pick(all)) : Input::list({random.pick(all), victim});
        // Most references stand at the end.
        const std::size_t position = victim.size() - 1 - random.below(random.below(victim.size()) + 1);
        victim.set(position, random.below(3) == 0 ? random.value(all) : astray, Check::syntax);
    }
    model.erase(random.pick(all));
    return parse(model.to_string());
}

void read_all_about(Instance instance) {
    for (const PropertySet& set : property_sets(instance)) {
        for (const Property& property : set.properties) {
            if (const auto unit = unit_of(property)) unit_symbol(*unit);
        }
    }
    unit_scale(instance);
    container_of(instance);
    decomposition_of(instance);
    materials_of(instance);
    classifications_of(instance);
    templates::applicable(instance);
}

template <class Edit>
void check_is_all_or_nothing(Model& model, const Edit& edit) {
    const std::string before = model.to_string();
    try {
        edit();
        model.undo();
    } catch (const Error&) {
        CHECK(!model.undo());
    }
    CHECK(model.to_string() == before);
}

}  // namespace

TEST_CASE("a damaged model can be read, compared and cut, and an edit of it is all or nothing") {
    const Model sound = tower();
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        Model model = damaged_tower(random);
        const std::vector<Instance> all(model.begin(), model.end());
        for (const Instance instance : all) CHECK_NOTHROW(read_all_about(instance));
        CHECK(!diff(sound, model, {.matching = Matching::global_id}).empty());
        CHECK(diff(model, parse(model.to_string()), {.matching = Matching::global_id}).empty());
        CHECK(apply_csv(model, to_csv(all)).changed_cells == 0);

        const std::vector<Instance> products = model.by_type("IfcProduct");
        for (const Instance product : products) {
            CHECK(count_dangling(extract(model, {&product, 1})) <= count_dangling(model));
            check_is_all_or_nothing(model, [&] { model.remove(product, {.with_unused = true}); });
            check_is_all_or_nothing(model, [&] { set_from_text(product, "Survey.Year", "1999"); });
            check_is_all_or_nothing(model, [&] { remove_property(product, "Pset_WallCommon", "IsExternal"); });
            check_is_all_or_nothing(model, [&] { nest(random.pick(products), product); });
        }
    }
}

}  // namespace ifcstep::test
