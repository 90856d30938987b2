#pragma once

// A storey, a type or a layer that the target has gets the copies into the list that it has, not into a second one.

#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "ops/copy/copy_job.hpp"

namespace ifcstep::ops::copying {

class Joiner {
public:
    explicit Joiner(const CopyJob& job) : job_(job) {}

    /// If the target has an instance that says the same as these values but for its list, that will take their members.
    std::optional<Instance> join(Instance original, const std::vector<Input>& values);
    /// Writes each list once.
    void finish();

private:
    struct Additions {
        const Attribute* list = nullptr;
        std::vector<Input> members;
    };

    template <class Values>
    std::uint64_t key_of(const Entity& entity, const Attribute& list, const Values& values) const;
    void add_candidate(Instance candidate, const Attribute& list);

    const CopyJob& job_;
    std::unordered_set<Instance> searched_owners_;
    std::unordered_set<const Entity*> searched_entities_;
    std::unordered_map<std::uint64_t, Instance> candidates_;
    std::map<Instance, Additions> additions_;
};

}  // namespace ifcstep::ops::copying
