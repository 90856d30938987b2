#pragma once

// What must be unique in the target: GlobalIds, and a few names.

#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "ops/copy/copy_job.hpp"

namespace ifcstep::ops::copying {

class Identifiers {
public:
    explicit Identifiers(const CopyJob& job) : job_(job) {}

    /// Changes those of a copy's values that would clash. True if that gives an object another GlobalId.
    bool make_unique(Instance original, std::vector<Input>& values);

private:
    struct UniqueName {
        const Entity* entity;
        /// Together they must be unique. The first is the one to change.
        std::vector<const Attribute*> attributes;
        /// The target's, read on first use.
        std::optional<std::unordered_set<std::string>> taken{};
    };

    void add_rules_of(const Entity& entity);
    void rename_if_taken(UniqueName& name, Instance original, std::vector<Input>& values) const;

    const CopyJob& job_;
    std::unordered_set<const Entity*> entities_seen_;
    std::vector<UniqueName> names_;
};

}  // namespace ifcstep::ops::copying
