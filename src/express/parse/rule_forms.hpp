#pragma once

#include "express/parse/syntax.hpp"

namespace ifcstep::express {

/// A rule's label and, if it has one of the forms that can be checked without its text, what fills that form.
detail::RuleFacts describe_rule(const Condition& condition);

}  // namespace ifcstep::express
