#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ifc/step_counter.hpp"
#include "ops/diff/content/fold.hpp"
#include "ops/diff/content/sparse_marks.hpp"
#include "ops/merge/match/versions.hpp"

namespace ifcstep::merging {

/// Hashes values with all their parts and descriptions, so that an editor which writes a shape anew has changed
/// nothing. What stands alone counts as its key. Each instance is read once, and only when it is asked for.
class Content {
public:
    Content(const Versions& versions, ifc::StepCounter& steps) : versions_(versions), steps_(steps) {}

    /// Without its GlobalId and its owner history.
    std::uint64_t of(Version version, Instance instance);
    std::uint64_t of(Version version, const Traits& holder, std::size_t position, const Value& value);

private:
    using Edges = std::vector<ops::diffing::Edge<Instance>>;
    struct Rules;

    std::uint64_t own_share(Version version, const Traits& holder, std::size_t position, const Value& value,
                            std::uint64_t place, Edges& edges) const;

    const Versions& versions_;
    ifc::StepCounter& steps_;
    ByVersion<ops::diffing::Fold<Instance, std::uint64_t, ops::diffing::SparseMarks>> folds_;
};

}  // namespace ifcstep::merging
