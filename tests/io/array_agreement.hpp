#pragma once

#include <ifcstep/value.hpp>

namespace ifcstep::test {

/// Whether `read_array` gives what the members give one by one, and fails just where they make no array.
/// True for a value that does not begin like a list of numbers.
bool arrays_agree(const Value& value);

}  // namespace ifcstep::test
