#pragma once

#include <ifcstep/merge.hpp>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {

/// Throws if the three cannot be merged at all.
void require_mergeable(const Model& base_model, const Model& our_model, const Model& their_model);
void require_one_project(const Versions& versions);
/// Warns if one side has changed a unit and the other has new numbers in the old one. For lengths it throws.
void check_units(const Versions& versions, MergeReport& report);
/// For `Rewrite::edit_damage`: what theirs has repaired goes.
std::function<std::optional<std::string>(std::string_view)> drop_of_repaired(const Versions& versions);

/// Gives out the ids, writes the draft into the text of ours, and reports what has changed.
Model write_result(const Workspace& work, Version renumbered, MergeReport& report);

}  // namespace ifcstep::merging
