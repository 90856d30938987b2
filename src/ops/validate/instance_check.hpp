#pragma once

#include <vector>

#include "ops/validate/known_rules.hpp"
#include "ops/validate/record_check.hpp"
#include "ops/validate/rule_check.hpp"

namespace ifcstep::validation {

/// What every thread checks instances against.
struct Standard {
    const express::Program* program;
    /// Empty if there is a program, which has these rules too.
    std::vector<std::vector<KnownRule>> known;
    detail::Domains domains;
    Abandoned abandoned;
};

/// Everything that can be told of one instance at a time: its values, its inverses and its WHERE rules.
class InstanceCheck {
public:
    InstanceCheck(Standard& standard, Evaluator& evaluator, Findings& findings);
    InstanceCheck(const InstanceCheck&) = delete;
    InstanceCheck& operator=(const InstanceCheck&) = delete;

    void check(Instance instance);

private:
    void check_inverse(Instance instance, const Inverse& inverse);
    void check_known_rule(Instance instance, const KnownRule& rule);
    void check_type_rules(const Place& place, const Type& type, const RuleCheck::Naming& where);

    const Standard& standard_;
    Evaluator& evaluator_;
    const Population& population_;
    Findings& findings_;
    RuleCheck rules_;
    RecordCheck records_;
};

}  // namespace ifcstep::validation
