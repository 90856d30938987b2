#pragma once

// Values against the ranges and forms of their defined types.

#include <optional>
#include <string>

#include "schema/domains.hpp"
#include "store/values/tokens.hpp"

namespace ifcstep::detail {

/// A value of the wrong kind is another fault, and passes.
template <ValueOrInput Any>
bool lies_in(const Domain& domain, const Any& value);

/// "is 0, but an IfcPositiveLengthMeasure must be above 0"
template <ValueOrInput Any>
std::string describe_outside(const Domain& domain, const Type& type, const Any& value);

/// `describe_outside` for the first value, in lists and typed values too, that breaks a limit of `type` or of a type
/// under it. Linear in the value.
template <ValueOrInput Any>
std::optional<std::string> find_outside(const Domains& domains, const Type& type, const Any& value);

}  // namespace ifcstep::detail
