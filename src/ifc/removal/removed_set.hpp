#pragma once

#include <ifcstep/instance.hpp>

#include <cstdint>
#include <span>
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
    explicit RemovedSet(std::span<const Instance> named) {
        for (const Instance instance : named) add(instance, Reason::named);
    }

    bool contains(Instance instance) const { return reasons_[instance] != Reason::none; }
    /// Whether the caller asked for this very instance to go.
    bool is_named(Instance instance) const { return reasons_[instance] == Reason::named; }
    /// In the order in which they were added.
    const std::vector<Instance>& all() const { return all_; }

    void add(Instance instance) { add(instance, Reason::follows); }
    void add(std::span<const Instance> instances) {
        all_.reserve(all_.size() + instances.size());
        for (const Instance instance : instances) add(instance);
    }

    /// Linear in the whole set.
    void take_back(const std::vector<Instance>& instances) {
        for (const Instance instance : instances) reasons_.set(instance, Reason::none);
        std::erase_if(all_, [&](Instance instance) { return !contains(instance); });
    }

private:
    enum class Reason : std::uint8_t { none, named, follows };

    void add(Instance instance, Reason reason) {
        if (contains(instance)) return;
        reasons_.set(instance, reason);
        all_.push_back(instance);
    }

    Marks<Reason> reasons_;
    std::vector<Instance> all_;
};

[[noreturn]] inline void refuse_removal(Instance removed, const std::string& reason) {
    refuse(text::concat("cannot remove ", detail::describe(removed), ": ", reason));
}

}  // namespace ifcstep::ifc
