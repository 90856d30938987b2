#pragma once

// The WHERE rules that are checked without their EXPRESS text.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "express/eval/evaluator.hpp"

namespace ifcstep::validation {

struct KnownRule {
    /// Gives what is wrong with an instance, if anything is. It may throw `Unevaluable`.
    using Check = std::function<std::optional<std::string>(Evaluator&, const Datum& self)>;

    std::string name;
    Check check;
};

/// By the index of the entity that declares them.
std::vector<std::vector<KnownRule>> known_rules(const Schema& schema);

}  // namespace ifcstep::validation
