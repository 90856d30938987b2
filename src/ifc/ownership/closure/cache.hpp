#pragma once

// Nearly every closure of a model holds its owner history, a context and a storey, and a great many instances refer to
// those. Going through them all each time would make many small closures cost the whole model each.

#include <boost/unordered/unordered_flat_map.hpp>

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "ifc/ownership/closure/companions.hpp"
#include "ifc/ownership/requirements.hpp"

namespace ifcstep::ifc {

/// Remembers the few referrers that matter of each instance that has many. It serves one thread, and closures without
/// children. The model must not be edited meanwhile.
class ClosureCache {
public:
    explicit ClosureCache(const Model& model) : ownership_(Ownership::of(model)) {}

    /// As `Companions::follow_referrers`, but a relationship may be met from just one of its sides.
    template <class Add, class Meet>
    void follow_referrers(const Companions& companions, Instance instance, const Add& add, const Meet& meet) {
        if (const auto known = summaries_.find(instance.index()); known != summaries_.end()) {
            for (const auto& [companion, inclusion] : known->second.companions) add(companion, inclusion);
            for (const Referrer& link : known->second.links) meet(link, ownership_[link.instance]);
        } else if (companions.follow_referrers(instance, false, add, meet) > most_steps) {
            summarize(companions, instance);
        }
    }

    /// Null for an instance with few referrers.
    const std::vector<Witness>* witnesses(Instance instance, const Requirement& requirement);

private:
    struct Summary {
        std::vector<std::pair<Instance, Inclusion>> companions;
        std::vector<Referrer> links;
    };

    static constexpr std::size_t most_steps = 48;

    IFCSTEP_NOINLINE void summarize(const Companions& companions, Instance instance);

    const Ownership& ownership_;
    boost::unordered_flat_map<std::size_t, Summary> summaries_;
    std::map<std::pair<std::size_t, const Requirement*>, std::vector<Witness>> witnesses_;
};

}  // namespace ifcstep::ifc
