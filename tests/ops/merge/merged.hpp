#pragma once

#include <ifcstep/diff.hpp>
#include <ifcstep/merge.hpp>
#include <ifcstep/validate.hpp>

#include <string>

#include "support/models.hpp"

namespace ifcstep::test::merges {

/// Empty for a valid model.
inline std::string errors_in(const Model& model) {
    std::string errors;
    for (const Diagnostic& finding : validate(model).findings) {
        if (finding.severity == Severity::error) errors += finding.message + '\n';
    }
    return errors;
}

/// Empty if two models mean the same.
inline std::string differences(const Model& left, const Model& right) {
    const Diff found = diff(left, right, {.matching = Matching::global_id});
    std::string text;
    for (const Instance added : found.added) text.append("added ").append(added.raw()).append("\n");
    for (const Instance removed : found.removed) text.append("removed ").append(removed.raw()).append("\n");
    for (const ChangedInstance& change : found.changed) {
        text.append(change.after.raw()).append(" differs in");
        for (const Difference& difference : change.differences) text.append(" ").append(difference.name);
        text += '\n';
    }
    return text;
}

/// "both-changed Name, cycle IfcRelAggregates"
inline std::string conflicts_in(const MergeResult& result) {
    std::string text;
    for (const MergeConflict& conflict : result.report.conflicts) {
        text.append(text.empty() ? "" : ", ").append(conflict.rule);
        if (!conflict.attribute.empty()) text.append(" ").append(conflict.attribute);
    }
    return text;
}

}  // namespace ifcstep::test::merges
