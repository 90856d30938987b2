#pragma once

#include <optional>
#include <vector>

#include "store/records/record.hpp"

namespace ifcstep::detail {

/// Chooses the ids of new instances: above every id that the model has held, and none that a reference names.
class NewIds {
public:
    void stay_above(Id id) noexcept { highest_ = std::max(highest_, id); }

    /// It is not used up until `stay_above` is told so. The first call reads every reference, and the ANCHOR and
    /// REFERENCE sections.
    Id next(const Store& store);

    /// No new instance gets this id or a lower one.
    Id highest() const noexcept { return highest_; }
    /// The ids above that which something names, the lowest last. It reads every reference.
    std::vector<Id> find_dangling(const Store& store) const;

private:
    Id highest_ = 0;
    /// The dangling ids above `highest_`, the lowest last.
    std::optional<std::vector<Id>> dangling_;
};

}  // namespace ifcstep::detail
