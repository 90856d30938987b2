#pragma once

// Finds out which instances of the three models are versions of one thing.

#include <string>
#include <utility>
#include <vector>

#include "ifc/step_counter.hpp"
#include "ops/merge/match/content.hpp"
#include "ops/merge/match/versions.hpp"

namespace ifcstep::merging {

/// Pairs a side's instances with the base's, and fills in its changes. Throws if the side was exported anew.
void match_with_base(Versions& versions, Version side, ifc::StepCounter& steps);

/// Pairs what both sides have made, by GlobalId, by its place or by its content, and gives the keys.
Keys match_twins(Versions& versions, Content& content, ifc::StepCounter& steps);

using InstancePair = std::pair<Instance, Instance>;

/// What two versions of an attribute refer to under one label, where each has that label once; or, where the attribute
/// holds one reference, the two targets.
std::vector<InstancePair> pair_by_label(const Versions& versions, Version left_version, const Value& left,
                                        Version right_version, const Value& right);

/// Empty if it has none.
std::string global_id_of(Instance rooted);

}  // namespace ifcstep::merging
