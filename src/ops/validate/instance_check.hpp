#pragma once

#include <span>
#include <vector>

#include "ifc/marks.hpp"
#include "ops/validate/known_rules.hpp"
#include "ops/validate/record_check.hpp"
#include "ops/validate/rule_check.hpp"

namespace ifcstep::validation {

/// What every thread checks instances against.
struct Standard {
    /// What applies to the instances of one layout, beyond the types of their values.
    struct Constraints {
        /// Those with a bound.
        std::vector<const Inverse*> inverses;
        std::vector<const KnownRule*> known_rules;
        std::vector<const express::Rule*> rules;
    };

    Standard(const Population& population, const express::Program* rules);

    const express::Program* program;
    /// Empty if there is a program, which has these rules too.
    std::vector<std::vector<KnownRule>> known;
    detail::Domains domains;
    Abandoned abandoned;
    std::vector<Constraints> by_symbol;
    /// Null for all.
    const ifc::Marks<bool>* records_to_check = nullptr;
};

/// Everything that can be told of one instance at a time: its values, its inverses and its WHERE rules.
class InstanceCheck {
public:
    InstanceCheck(Standard& standard, Evaluator& evaluator, Findings& findings);
    InstanceCheck(const InstanceCheck&) = delete;
    InstanceCheck& operator=(const InstanceCheck&) = delete;

    void check_stretch(std::size_t stretch);

private:
    void check(Instance instance, const detail::Record& record);
    IFCSTEP_NOINLINE void check_rules(Instance instance, std::span<const express::Rule* const> rules);
    IFCSTEP_NOINLINE void check_inverse(Instance instance, const Inverse& inverse);
    IFCSTEP_NOINLINE void check_known_rule(Instance instance, const KnownRule& rule);
    void check_type_rules(const Place& place, const Type& type, const RuleCheck::Naming& where);

    const Standard& standard_;
    Evaluator& evaluator_;
    const Population& population_;
    Findings& findings_;
    RuleCheck rules_;
    RecordCheck records_;
};

}  // namespace ifcstep::validation
