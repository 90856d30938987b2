#pragma once

#include <ifcstep/instance.hpp>

#include <cstddef>
#include <vector>

#include "ifc/ownership/ownership.hpp"
#include "ifc/removal/removed_set.hpp"

namespace ifcstep::ifc {

/// Finds the requirements of the schema that a removal would break. One that was not met before does not count.
class RequirementChecks {
public:
    RequirementChecks(const Ownership& ownership, const RemovedSet& removed)
        : ownership_(ownership), removed_(removed) {}

    /// Say these of each instance that is marked for removal, and of each that stays and refers to one.
    void on_removed(Instance instance);
    void on_referrer(Instance referrer, Instance removed);

    /// Since the last call: the instances that have lost their reason to exist.
    std::vector<Instance> take_pointless();
    /// Throws for the first instance that stays and has lost something.
    void require_all_met();

private:
    struct Check {
        Instance instance;
        const Requirement* requirement;
        Instance cause;
    };

    void drop_repeats_from(std::size_t first);
    bool is_broken(const Check& check) const;

    const Ownership& ownership_;
    const RemovedSet& removed_;
    std::vector<Check> checks_;
    std::size_t first_new_ = 0;
};

}  // namespace ifcstep::ifc
