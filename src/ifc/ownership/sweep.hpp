#pragma once

#include <ifcstep/instance.hpp>

#include <cstdint>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/step_counter.hpp"

namespace ifcstep::ifc {

struct SweepOptions {
    /// See `UnusedOptions`.
    bool references_only = false;
    StepCounter* steps = nullptr;
};

/// Finds what has no user left. It gathers the candidates, which are all that some instances reach; then it marks as
/// used those that anything else refers to, and all that these reach. So a cycle that nothing uses is found too.
class Sweep {
public:
    Sweep(const Ownership& ownership, const SweepOptions& options)
        : ownership_(ownership), references_only_(options.references_only), steps_(options.steps) {}

    // First say what is known, in this order.

    void keep(Instance instance) { mark_used(instance); }
    /// Its references do not count.
    void ignore(Instance instance);
    /// A candidate, even if it is independent or a description.
    void add_candidate(Instance instance);
    /// An ignored instance is going: what it uses and what describes it are candidates.
    void release(Instance instance);
    /// Something has stopped referring to it. It is a candidate unless it is independent.
    void reach(Instance instance);

    /// The candidates that nothing uses, in file order.
    std::vector<Instance> finish();
    /// After `finish`: the descriptions that stay, though some of their subjects may not.
    std::vector<Instance> remaining_descriptions() const;

private:
    enum class Mark : std::uint8_t { outside, ignored, candidate, used };

    /// By a referrer that is no candidate: one that may still become one, or one that cannot.
    enum class Use : std::uint8_t { none, possible, certain };

    bool is_independent(Instance instance) const;
    bool describes(const Referrer& referrer) const;
    void reach_description(Instance description);
    void examine(Instance instance);
    Use find_use(Instance instance);
    template <class Visit>
    void for_each_need(Instance instance, const Visit& visit) const;
    void mark_used(Instance instance);
    void spread_use();
    bool has_subject_in_use(Instance description) const;

    const Ownership& ownership_;
    bool references_only_;
    StepCounter* steps_;
    Marks<Mark> marks_;
    std::vector<Instance> candidates_;
    /// The candidates that stay if their subject does.
    std::vector<Instance> descriptions_;
    /// The candidates that have a possible use.
    std::vector<Instance> undecided_;
    /// Used, but what they need is not yet marked.
    std::vector<Instance> newly_used_;
};

}  // namespace ifcstep::ifc
