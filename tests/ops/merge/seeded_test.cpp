#include <algorithm>
#include <array>

#include "ops/merge/editor.hpp"
#include "ops/merge/merged.hpp"
#include "support/generated.hpp"

namespace ifcstep::test::merges {
namespace {

const Model& base_for(std::uint64_t seed) {
    static const std::array models{generated_model({.seed = 1, .release = "IFC2X3"}), generated_model({.seed = 2}),
                                   generated_model({.seed = 3, .release = "IFC4X3_ADD2"})};
    return models[seed % models.size()];
}

/// Saved and opened again now and then, so that ids are used again.
Model edited(const Model& model, std::uint64_t seed, int edits) {
    Model result = model.clone();
    Editor(result, seed).edit_anything();
    for (int edit = 1; edit < edits; ++edit) {
        if (edit % 3 == 0) result = parse(result.to_string());
        Editor(result, seed * 100 + static_cast<std::uint64_t>(edit)).edit_anything();
    }
    return result;
}

/// Every second wall, from the first or the second on.
void edit_walls(Model& model, const Model& base, std::uint64_t seed, std::size_t first) {
    Editor editor(model, 2 * seed + first);
    const std::vector<Instance> walls = base.by_type("IfcWall");
    for (std::size_t i = first; i < walls.size(); i += 2) {
        const Instance wall = model.by_guid(walls[i]["GlobalId"].as_string());
        for (int edit = 0; edit < 3; ++edit) editor.edit_alone(wall);
        if ((seed + i) % 5 == 0) model.remove(wall, {.with_unused = true});
    }
}

/// Parts that nothing uses.
std::string leftovers_in(const Model& model) {
    std::string text;
    for (const std::string_view entity :
         {"IfcGeometricRepresentationItem", "IfcProperty", "IfcPropertySet", "IfcProfileDef", "IfcObjectPlacement",
          "IfcRepresentation", "IfcProductDefinitionShape"}) {
        for (const Instance instance : model.by_type(entity)) {
            if (instance.incoming_reference_count() == 0) text.append(instance.raw()).append("\n");
        }
    }
    return text;
}

/// The objects that a side has added, and the names and properties that it has changed, which the result lacks.
std::string lost_changes(const Model& base, const Model& side, const Model& result) {
    const Diff made = diff(base, side, {.matching = Matching::global_id});
    const Diff missed = diff(side, result, {.matching = Matching::global_id});
    std::string text;
    for (const Instance gone : missed.removed) {
        if (gone.is_a("IfcRoot") && std::ranges::count(made.added, gone) > 0) text.append(gone.raw()).append("\n");
    }
    for (const ChangedInstance& change : made.changed) {
        const auto again = std::ranges::find(missed.changed, change.after, &ChangedInstance::before);
        for (const Difference& difference : change.differences) {
            const bool is_value = difference.name == "Name" || difference.name.starts_with("Own.") ||
                                  difference.name.starts_with("Shared.");
            if (!is_value || !difference.after || !change.after.is_a("IfcRoot")) continue;
            if (std::ranges::count(missed.removed, change.after) > 0 ||
                (again != missed.changed.end() &&
                 std::ranges::count(again->differences, difference.name, &Difference::name) > 0))
                text.append(change.after.raw()).append(difference.name).append("\n");
        }
    }
    return text;
}

TEST_CASE("merge: edits to different objects give the result of making both") {
    for (std::uint64_t seed = 0; seed < 9; ++seed) {
        CAPTURE(seed);
        const Model& base = base_for(seed);
        Model ours = base.clone();
        Model theirs = base.clone();
        edit_walls(ours, base, seed, 0);
        edit_walls(theirs, base, seed, 1);
        Model both = ours.clone();
        edit_walls(both, base, seed, 1);

        for (const MergeResult& result : {merge(base, ours, theirs), merge(base, theirs, ours)}) {
            CHECK(conflicts_in(result) == "");
            CHECK(differences(both, result.model) == "");
            CHECK(errors_in(result.model) == "");
            CHECK(leftovers_in(result.model) == "");
        }
    }
}

TEST_CASE("merge: any edits give a valid model, and the same one with the sides swapped") {
    std::size_t conflicts = 0;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        const Model& base = base_for(seed);
        const Model ours = edited(base, 2 * seed + 1, 8);
        const Model theirs = edited(base, 2 * seed + 2, 8);
        REQUIRE((errors_in(ours) + errors_in(theirs) + leftovers_in(ours) + leftovers_in(theirs)) == "");

        const MergeResult result = merge(base, ours, theirs);
        const MergeResult swapped =
            merge(base, theirs, ours, {.prefer = MergeSide::theirs, .renumber = MergeSide::ours});
        Random random(seed);
        const auto toss = [&](const MergeConflict&) {
            return random.below(2) == 0 ? MergeSide::ours : MergeSide::theirs;
        };
        const MergeResult mixed = merge(base, ours, theirs, {.resolve = toss});
        const MergeResult opposite = merge(base, ours, theirs, {.prefer = MergeSide::theirs});
        for (const MergeResult* each : {&result, &mixed, &opposite}) {
            CHECK(errors_in(each->model) == "");
            CHECK(leftovers_in(each->model) == "");
        }
        CHECK(lost_changes(base, ours, result.model) == "");
        CHECK(lost_changes(base, theirs, opposite.model) == "");
        if (result.report.conflicts.empty()) CHECK(lost_changes(base, theirs, result.model) == "");
        CHECK(differences(result.model, swapped.model) == "");
        CHECK(result.report.conflicts.empty() == swapped.report.conflicts.empty());
        conflicts += result.report.conflicts.size();
    }
    CHECK(conflicts > 5);
}

TEST_CASE("merge: with one side unchanged, or both alike, the result is the other") {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        CAPTURE(seed);
        const Model& base = base_for(seed);
        const Model side = edited(base, seed + 1, 10);
        CHECK(merge(base, side, base).model.to_string() == side.to_string());
        const MergeResult twice = merge(base, side, side);
        CHECK(conflicts_in(twice) == "");
        CHECK(twice.model.to_string() == side.to_string());
        const MergeResult taken = merge(base, base, side);
        CHECK(conflicts_in(taken) == "");
        CHECK(diff(side, taken.model, {.matching = Matching::id}).empty());
    }
}

TEST_CASE("merge: a branch whose ids were renumbered can be merged again") {
    for (std::uint64_t seed = 17; seed < 23; ++seed) {
        CAPTURE(seed);
        const Model& base = base_for(seed);
        Model trunk = base.clone();
        Model branch = base.clone();
        edit_walls(trunk, base, 5 * seed + 1, 0);
        edit_walls(branch, base, 5 * seed + 1, 1);
        Model first = merge(base, trunk, branch).model;

        Model later = branch.clone();
        edit_walls(later, base, 5 * seed + 1001, 1);
        const MergeResult second = merge(branch, first, later);
        edit_walls(first, base, 5 * seed + 1001, 1);
        CHECK(conflicts_in(second) == "");
        CHECK(differences(first, second.model) == "");
        CHECK(errors_in(second.model) == "");
        CHECK(leftovers_in(second.model) == "");
    }
}

}  // namespace
}  // namespace ifcstep::test::merges
