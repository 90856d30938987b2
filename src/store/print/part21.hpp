#pragma once

// `to_part21` for those who append many values to one text.

#include <ifcstep/print.hpp>

#include <string>

namespace ifcstep::detail {

void append_part21(std::string& out, const Value& value);
/// In parentheses.
void append_part21(std::string& out, const List& values);

}  // namespace ifcstep::detail
