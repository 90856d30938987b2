#pragma once

// What stands against writing to a path, whatever the value.

#include <optional>
#include <string>
#include <string_view>

#include "query/resolver.hpp"

namespace ifcstep::ops {

/// Nothing if it can be written to.
std::optional<std::string> why_read_only(const query::Address& address);

/// Why writing to this path may not do what is meant: it makes a property that looks misspelt, for one.
std::optional<std::string> doubt_about(query::Resolver& resolver, std::string_view written,
                                       const query::Resolution& resolution);

/// "#40=IFCWALL has no type", or another cause for a `Field` that no edit can make exist.
std::string describe_dead_end(Instance object, const query::Address& address);

}  // namespace ifcstep::ops
