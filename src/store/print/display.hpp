#pragma once

#include <string>

#include "store/values/tokens.hpp"

namespace ifcstep::detail {

/// A value for a message, short and safe to print: "the string 'North'", "a list".
template <ValueOrInput Any>
std::string describe_value(const Any& value);

}  // namespace ifcstep::detail
