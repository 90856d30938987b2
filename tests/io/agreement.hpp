#pragma once

#include <string>
#include <string_view>

namespace ifcstep::test {

/// Reads any bytes in every way that there is, then writes and edits them. Gives what disagreed, or nothing.
std::string find_disagreement(std::string_view bytes);

}  // namespace ifcstep::test
