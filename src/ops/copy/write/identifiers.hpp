#pragma once

// What must be unique in the target: GlobalIds, and a few names.

#include <unordered_set>
#include <vector>

#include "ifc/matching/unique_names.hpp"
#include "ops/copy/copy_job.hpp"

namespace ifcstep::ops::copying {

class Identifiers {
public:
    explicit Identifiers(const CopyJob& job) : job_(job) {}

    /// Changes those of a copy's values that would clash. True if that gives an object another GlobalId.
    bool make_unique(Instance original, std::vector<Input>& values);

private:
    struct Rule {
        ifc::UniqueName name;
        /// The target's names are read on first use.
        bool is_read = false;
    };

    void add_rules_of(const Entity& entity);
    void rename_if_taken(Rule& rule, Instance original, std::vector<Input>& values) const;

    const CopyJob& job_;
    std::unordered_set<const Entity*> entities_seen_;
    std::vector<Rule> rules_;
};

}  // namespace ifcstep::ops::copying
