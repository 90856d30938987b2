#pragma once

// The operators of EXPRESS that need nothing but their operands. Each fails for operands of the wrong kind.

#include "express/eval/values/datum.hpp"
#include "express/eval/values/failure.hpp"
#include "express/parse/syntax.hpp"

namespace ifcstep::validation {

using express::Operator;

/// `+ - * / DIV MOD **`, on numbers, strings, binaries and aggregates.
Datum calculate(Operator op, Datum left, const Datum& right, Budget& budget);
Datum negated(const Datum& number);

/// `< <= > >=`; on aggregates the second and the last ask for a subset and a superset.
Logical compare(Operator op, const Datum& left, const Datum& right, Budget& budget);

/// `member IN aggregate`.
Logical is_member(const Datum& member, const Datum& aggregate, Budget& budget);

/// `whole[first:last]` of a string or a binary; indeterminate if that is out of range.
Datum part_of_text(const Datum& whole, std::int64_t first, std::int64_t last);

/// `aggregate` without its repeats.
Aggregate distinct_members(const Aggregate& aggregate, Budget& budget);

/// `text LIKE pattern`.
bool matches_pattern(std::string_view text, std::string_view pattern, Budget& budget);

/// The result of a calculation, which fails if it is not a finite number.
Datum finite(double result);

}  // namespace ifcstep::validation
