#include <ifcstep/merge.hpp>

#include <utility>

#include "base/job.hpp"
#include "ops/merge/match/matching.hpp"
#include "ops/merge/output.hpp"

namespace ifcstep {
namespace merging {
namespace {

MergeResult merge_models(const Model& base_model, const Model& our_model, const Model& their_model,
                         const MergeOptions& options) {
    require_mergeable(base_model, our_model, their_model);
    ifc::StepCounter steps(options.progress, 2 * base_model.size() + our_model.size() + their_model.size());
    steps.report();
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
    const Workspace work{draft, structure, content, conflicts, settlement, steps};
    merge_attributes(work, twins);
    merge_property_sets(work);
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
    return io::within_memory([&] { return merging::merge_models(base, ours, theirs, options); });
}

}  // namespace ifcstep
