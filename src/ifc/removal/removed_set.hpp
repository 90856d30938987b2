#pragma once

#include <ifcstep/instance.hpp>

#include <string>
#include <vector>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/marks.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {

/// The instances that are marked for removal. They stay readable until the last step erases them.
class RemovedSet {
public:
    bool contains(Instance instance) const { return marks_[instance]; }
    /// In the order in which they were added.
    const std::vector<Instance>& all() const { return all_; }

    void add(Instance instance) {
        if (contains(instance)) return;
        marks_.set(instance, true);
        all_.push_back(instance);
    }

    /// Linear in the whole set.
    void take_back(const std::vector<Instance>& instances) {
        for (const Instance instance : instances) marks_.set(instance, false);
        std::erase_if(all_, [&](Instance instance) { return !contains(instance); });
    }

private:
    Marks<bool> marks_;
    std::vector<Instance> all_;
};

[[noreturn]] inline void refuse_removal(Instance removed, const std::string& reason) {
    refuse(text::concat("cannot remove ", detail::describe(removed), ": ", reason));
}

}  // namespace ifcstep::ifc
