#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <vector>

#include "express/eval/evaluator.hpp"
#include "ops/validate/findings.hpp"

namespace ifcstep::validation {

/// The instance at which each rule was given up, for running without end. All threads share it.
/// A rule that loops for ever would otherwise spend its whole budget on each of a million instances.
class Abandoned {
public:
    explicit Abandoned(std::size_t rules);

    bool skips(const express::Rule& rule, std::size_t index) const noexcept {
        return index > last_index_[rule.number].load(std::memory_order_relaxed);
    }
    void give_up(const express::Rule& rule, std::size_t index) noexcept;
    /// Whether a rule was given up since this was last asked. Other threads may then have got further with it.
    bool take_news() noexcept { return news_.exchange(false); }

private:
    std::vector<std::atomic<std::size_t>> last_index_;
    std::atomic<bool> news_ = false;
};

/// Evaluates compiled rules for one task, and words the findings.
class RuleCheck {
public:
    using Naming = std::function<std::string()>;

    RuleCheck(Evaluator& evaluator, Abandoned& abandoned, Findings& findings)
        : evaluator_(evaluator), abandoned_(abandoned), findings_(findings) {}

    /// `subject` names `self`, which is the place's value if it has one, and otherwise its instance.
    void check(const express::Rule& rule, const Datum& self, const Place& place, const Naming& subject);
    void check_global(const express::Rule& rule);

private:
    std::string testimony(const std::vector<Witness>& witnesses) const;
    Place place_of(const express::Rule& rule, const std::vector<Witness>& witnesses) const;

    Evaluator& evaluator_;
    Abandoned& abandoned_;
    Findings& findings_;
    /// How often each rule has filled the stack.
    std::map<const express::Rule*, std::size_t> overflows_;
    /// So that they are not tried on the other values of the same instance either.
    std::set<const express::Rule*> given_up_;
};

void report_unevaluated(Findings& findings, const Place& place, std::string_view subject, std::string_view rule,
                        std::string_view reason);

}  // namespace ifcstep::validation
