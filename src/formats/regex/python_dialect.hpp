#pragma once

#include <string_view>

#include "formats/regex/regex.hpp"

namespace ifcstep::formats {

/// Compiles a pattern of Python's `re`, whose `\w`, `\d` and `\s` know all of Unicode. Only `\b` and `\B` differ:
/// to them, a word is made of ASCII. Throws a `RegexError` with a position in `pattern`, also for what cannot be
/// matched in linear time: lookaround, backreferences, conditions, atomic groups and possessive repeats.
Regex python_regex(std::string_view pattern);

}  // namespace ifcstep::formats
