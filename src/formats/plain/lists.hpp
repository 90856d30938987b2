#pragma once

// Lists in plain text: `1, 2, 3`, `(0, 0), (1, 0)`, `red, 'black, matt'`.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::formats {

/// A text as a list's member: between apostrophes if it would not come back the same without them.
std::string quoted_if_needed(std::string_view text);
/// What stands between the apostrophes, if there are any.
std::string unquoted(std::string_view member);

/// The members of a list whose type nests `depth` deep. Parentheses around the whole are optional.
/// Throws an `Error` where parentheses or apostrophes do not pair up.
std::vector<std::string_view> split_list(std::string_view text, std::size_t depth);

}  // namespace ifcstep::formats
