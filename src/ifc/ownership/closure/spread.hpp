#pragma once

#include <vector>

#include "ifc/ownership/closure.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// Whether an instance with these roles may ask for more than its companions, or be trimmed.
inline bool needs_checks(const EntityRoles& roles) {
    return !roles.requirements.empty() || roles.from_side != nullptr || roles.has_subject;
}

/// It drops repeats too. All are below `limit`.
void sort_slots(std::vector<detail::ShortSlot>& slots, std::size_t limit);

/// Moves the last few of `pending` to `batch` and asks for their memory, so that the waits for it overlap.
void take_batch(const detail::Store& store, bool with_referrers, std::vector<detail::ShortSlot>& pending,
                std::vector<detail::ShortSlot>& batch);

/// What `spread_in_parallel` found. It does not depend on the threads.
struct Spread {
    /// How many instances have come.
    std::size_t count = 0;
    /// Those that were followed and `needs_checks`, in file order.
    std::vector<detail::ShortSlot> to_check;
    /// The relationships that name something which has come, and have not come themselves. In no order, with repeats.
    std::vector<Instance> links;
};

/// Includes the companions of `pending`, and theirs, on all cores. `is_present` is not asked. `before` instances have
/// come so far, for the progress.
Spread spread_in_parallel(const Model& model, std::vector<detail::ShortSlot> pending, const ClosureOptions& options,
                          std::size_t before, InclusionMarks& marks);

}  // namespace ifcstep::ifc
