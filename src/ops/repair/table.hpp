#pragma once

#include <ifcstep/repair.hpp>

#include "ops/repair/plan.hpp"

namespace ifcstep::repairing {

/// Which rows of the table of repairs are used.
class Selection {
public:
    /// All of them.
    Selection() = default;
    /// Throws for a name that no repair has.
    explicit Selection(const RepairOptions& options);

    bool has(std::string_view repair) const;
    /// The user has named the repairs.
    bool is_explicit() const noexcept { return !only_.empty(); }

private:
    std::vector<std::string> only_;
    std::vector<std::string> skip_;
};

/// For what the reader has found. It comes first, and in rounds of its own, since it may bring instances to light.
void plan_text_repairs(Plan& plan, const Selection& selection, const Progress& progress);
/// For what the checks have found. If `found` has not kept all, only the repairs that look at one value are tried.
void plan_repairs(Plan& plan, const validation::Examination& found, const Selection& selection,
                  const Progress& progress);

}  // namespace ifcstep::repairing
