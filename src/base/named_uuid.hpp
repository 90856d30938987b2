#pragma once

#include <string>
#include <string_view>

namespace ifcstep {

/// The UUID of version 5 (RFC 9562) for a name within ifcstep's namespace, in lower case and with hyphens.
std::string uuid_for_name(std::string_view name);

}  // namespace ifcstep
