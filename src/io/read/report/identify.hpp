#pragma once

#include <optional>
#include <string_view>

namespace ifcstep::io {

/// For a file of another kind that people mistake for a model: what it is, and what to do.
std::optional<std::string_view> identify_other_format(std::string_view start);

}  // namespace ifcstep::io
