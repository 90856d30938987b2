#pragma once

#include <optional>

#include "express/parse/syntax.hpp"

namespace ifcstep::express {

/// A defined type's rule as a range, a choice of words or a demand for one sign, if it is one of these.
std::optional<detail::RuleFacts> describe_type_rule(const Condition& condition);

}  // namespace ifcstep::express
