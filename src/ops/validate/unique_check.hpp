#pragma once

#include <string>
#include <vector>

#include "express/eval/evaluator.hpp"
#include "ops/validate/findings.hpp"

namespace ifcstep::validation {

struct UniqueRule {
    std::string name;
    const Entity* entity = nullptr;
    std::vector<express::Selector> attributes{};
};

/// Without a program, those that name a derived attribute are left out.
std::vector<UniqueRule> unique_rules(const Schema& schema, const express::Program* program);

/// Reports each instance whose values an earlier one has too. One with an unset value differs from all others.
void check_unique(const UniqueRule& rule, Evaluator& evaluator, Findings& findings);

}  // namespace ifcstep::validation
