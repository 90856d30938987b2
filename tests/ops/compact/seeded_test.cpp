#include <ifcstep/path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>
#include <array>

#include "ifc/editing.hpp"
#include "ops/compact/compacted.hpp"
#include "store/values/references.hpp"
#include "support/generated.hpp"
#include "support/random.hpp"

namespace ifcstep::test::compacting {
namespace {

template <class Map>
void replace_references(Instance holder, const Map& map) {
    for (std::size_t position = 0; position < holder.size(); ++position) {
        const auto replacement = [&](const Value& reference) { return std::optional<Input>(map(reference)); };
        holder.set(position, *detail::map_references(holder[position], replacement), Check::syntax);
    }
}

bool is_worth_doubling(Instance instance) {
    constexpr std::array entities{"IfcPoint",    "IfcDirection",    "IfcPlacement",         "IfcSolidModel",
                                  "IfcProperty", "IfcOwnerHistory", "IfcPresentationStyle", "IfcColourRgb",
                                  "IfcCurve",    "IfcPerson",       "IfcPhysicalQuantity"};
    const auto is_plain_use = [](Instance referrer) {
        return !referrer.is_a("IfcPresentationLayerAssignment") && !referrer.is_a("IfcComplexProperty") &&
               !referrer.is_a("IfcPhysicalComplexQuantity") && !referrer.type_name().ends_with("RELATIONSHIP");
    };
    return std::ranges::any_of(entities, [&](const char* entity) { return instance.is_a(entity); }) &&
           (instance.is_a("IfcOwnerHistory") || std::ranges::all_of(instance.referrers(), is_plain_use));
}

/// With its styled item, and with some of what it refers to.
Instance doubled(Instance original, Random& random) {
    const Instance copy = ifc::copy_of(original);
    replace_references(copy, [&](const Value& reference) {
        const Instance target = reference.as_instance();
        return random.below(2) == 0 && is_worth_doubling(target) ? doubled(target, random) : target;
    });
    if (!original.is_a("IfcRepresentationItem")) return copy;
    for (const Instance styled : original.inverse("StyledByItem")) ifc::copy_of(styled, {{"Item", copy}});
    return copy;
}

/// Makes some references lead to copies, and adds shapes and placements of no product.
Model bloated(const Model& original, Random& random) {
    Model model = original.clone();
    for (const Instance holder : model) {
        if (holder.is_a("IfcStyledItem") || random.below(3) != 0) continue;
        replace_references(holder, [&](const Value& reference) {
            const Instance target = reference.as_instance();
            return is_worth_doubling(target) ? doubled(target, random) : target;
        });
    }
    for (const std::string_view entity : {"IfcLocalPlacement", "IfcShapeRepresentation", "IfcPropertySingleValue"})
        doubled(random.pick(model.by_type(entity)), random);
    return model;
}

std::size_t size_without_ids(const Model& model) {
    std::size_t size = 0;
    bool is_in_id = false;
    for (const char c : model.to_string()) {
        is_in_id = c == '#' || (is_in_id && c >= '0' && c <= '9');
        if (!is_in_id) ++size;
    }
    return size;
}

template <class Test>
void for_each_seeded_model(std::uint64_t seeds, const Test& test) {
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        test(generated_model({.seed = seed, .release = current_releases[seed % current_releases.size()]}), random);
    }
}

}  // namespace

TEST_CASE("compact takes planted copies and orphans out again, and keeps a model valid and its meaning") {
    for_each_seeded_model(6, [](const Model& generated, Random& random) {
        const Model lean = compacted(generated);
        CHECK(validate(lean).is_valid());
        CHECK(means_the_same(generated, lean));

        const Model fat = bloated(lean, random);
        REQUIRE(fat.size() > lean.size() + 50);
        const Model result = compacted(fat);
        CHECK(result.size() == lean.size());
        // Where a copy has taken an instance's only use, it is the copy that stays.
        CHECK(size_without_ids(result) == size_without_ids(lean));
        CHECK(means_the_same(fat, result));
    });
}

TEST_CASE("compact reaches its end in one run, however the references are tangled") {
    for_each_seeded_model(9, [](const Model& generated, Random& random) {
        const Model model = bloated(generated, random);
        const std::vector<Instance> all(model.begin(), model.end());
        for (int count = 0; count < 150; ++count) {
            replace_references(random.pick(all), [&](const Value& reference) {
                if (random.below(4) == 0) return random.pick(all);
                return random.pick(model.by_exact_type(reference.as_instance().type_name()));
            });
        }
        compacted(model, {.unite_equal = random.below(6) != 0, .drop_unused = random.below(3) != 0});
    });
}

TEST_CASE("after compact, an edit of a placement or a property still changes only its own object") {
    for_each_seeded_model(3, [](const Model& generated, Random& random) {
        const Model loose = bloated(generated, random);
        const Model shared = compact(loose).model;
        for (int count = 0; count < 6; ++count) {
            const Instance element = random.pick(loose.by_type("IfcElement"));
            std::vector<std::string> edits{count % 2 == 0 ? "x=17" : "rotation_z=17"};
            for (const PropertyEntry& entry : properties_in_force(element)) {
                if (entry.kind != PropertyKind::single && entry.kind != PropertyKind::quantity) continue;
                std::vector<std::string> outer = entry.parent_names();
                outer.insert(outer.begin(), entry.set_name);
                if (entry.value.if_string() || entry.value.unwrapped().is_real())
                    edits.push_back(property_path_text(outer, entry.name, PropertyPart::value, entry.ordinal) + "=0.5");
            }
            for (const Model* model : {&loose, &shared}) set_by_path(pick(*model, {element.id()}), edits);
        }
        CHECK(!means_the_same(generated, shared));
        CHECK(means_the_same(loose, shared));
    });
}

}  // namespace ifcstep::test::compacting
