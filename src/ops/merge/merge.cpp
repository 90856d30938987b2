#include <ifcstep/merge.hpp>

#include <optional>
#include <utility>

#include "base/job.hpp"
#include "ops/merge/match/matching.hpp"
#include "ops/merge/output.hpp"
#include "ops/merge/stages/copied_sets.hpp"

namespace ifcstep {
namespace merging {
namespace {

MergeResult merge_models(const Model& base_model, const Model& our_model, const Model& their_model,
                         const MergeOptions& options, ifc::StepCounter& steps, bool may_unshare) {
    Versions versions(base_model, our_model, their_model);
    for (const Version side : sides) match_with_base(versions, side, steps);
    Content content(versions, steps);
    const Keys twins = match_twins(versions, content, steps);
    require_one_project(versions);
    MergeReport report;
    check_units(versions, report);

    Draft draft(versions);
    Structure structure(draft, steps);
    Conflicts conflicts(draft, structure, content, options, report);
    Settlement settlement(draft, structure, conflicts, steps);
    CopiedSets copied_sets;
    const Workspace work{draft, structure, content, conflicts, settlement, copied_sets, steps};
    if (const std::optional<Model> unshared = may_unshare ? unshare_their_sets(work) : std::nullopt)
        return merge_models(base_model, our_model, *unshared, options, steps, false);
    merge_attributes(work, twins);
    merge_property_sets(work);
    copied_sets.discard_unused(work);
    settle_removals(work);
    settle_misfits(work);
    settle_claims(work);
    settle_cycles(work);
    settlement.sweep();
    unite_relationships(work);

    Model model = write_result(work, options.renumber == MergeSide::ours ? ours : theirs, report);
    steps.finish();
    return {std::move(model), std::move(report)};
}

}  // namespace
}  // namespace merging

MergeResult merge(const Model& base, const Model& ours, const Model& theirs, const MergeOptions& options) {
    return io::within_memory([&] {
        merging::require_mergeable(base, ours, theirs);
        ifc::StepCounter steps(options.progress, 2 * base.size() + ours.size() + theirs.size());
        steps.report();
        return merging::merge_models(base, ours, theirs, options, steps, true);
    });
}

}  // namespace ifcstep
