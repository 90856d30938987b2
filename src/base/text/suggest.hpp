#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ifcstep::detail {

/// "; did you mean X?" with the name that is nearest to `wrong`, or "" if none is near. Case does not count.
std::string suggestion(std::string_view wrong, std::span<const std::string_view> names);

}  // namespace ifcstep::detail
