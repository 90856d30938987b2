#pragma once

// String tokens, from the opening apostrophe on.

#include <string>
#include <string_view>

#include "part21/tokens/faults.hpp"

namespace ifcstep::text {

/// Checks every escape and gives the token's end; null if it does not close before `end`.
const char* scan_string(const char* at, const char* end, Warnings& warnings) noexcept;

/// The text of a string that was scanned, in UTF-8: a view of the token if it holds no escape, else of `buffer`.
std::string_view string_value(const char* at, std::string& buffer);

/// Writes valid UTF-8 as a token of plain ASCII.
void append_string(std::string& out, std::string_view utf8);

}  // namespace ifcstep::text
