#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>
#include <ifcstep/validate.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

struct RepairOptions {
    /// Make just these repairs, even if the model has only warnings or seems to be of another release. Empty means all.
    std::vector<std::string> only{};
    std::vector<std::string> skip{};
    /// Also repair a model that has only warnings.
    bool with_warnings = false;
    /// What is left is then checked against all of these. The repairs never depend on them.
    std::optional<Rules> rules{};
    Progress progress{};
};

/// The `rule` of a change is the name of its repair. Errors that are left are `unresolved`, and warnings `warnings`,
/// under the rules that `validate` gives them; at most 100,000 are listed.
struct RepairReport : Report {
    /// As `validate` counts them in the result.
    std::uint64_t errors_left = 0;
    /// How many of the schema's rules the result was not checked against, for want of `RepairOptions::rules`.
    std::size_t unchecked_rules = 0;
    /// A release that fits the instances far better than the declared one; else empty. The repairs that could lose data
    /// by trusting the wrong release were then not made.
    std::string likely_schema{};
};

struct RepairResult {
    Model model;
    RepairReport report;
};

/// A copy of the model in which each fault that has one safe fix is fixed. It invents no data, removes no object and
/// moves nothing. A model without errors keeps every byte, and so does a result that is repaired again.
/// Read a damaged file with `ReadOptions::recover`; the result opens without it.
/// Linear in the model. Throws an `Error` for an unknown repair's name, if it is cancelled, or if memory runs out.
IFCSTEP_API RepairResult repair(const Model& model, const RepairOptions& options = {});

/// The names for `only` and `skip`, in the order in which the repairs are made.
IFCSTEP_API std::vector<std::string_view> repair_names();

/// As for any `Report`, with a summary.
IFCSTEP_API std::string to_string(const RepairReport& report);
IFCSTEP_API void append_json(std::string& out, const RepairReport& report);

}  // namespace ifcstep
