#pragma once

// What stands against writing to a path, whatever the value.

#include <optional>
#include <string>
#include <string_view>

#include "query/resolver.hpp"

namespace ifcstep::ops {

/// Nothing if a value may be written where its steps lead.
std::optional<std::string> why_unreachable(const query::Address& address);
/// Nothing if it names one value that can be written to.
std::optional<std::string> why_read_only(const query::Address& address);

/// Why writing to this path may not do what is meant: it makes a property that looks misspelt, for one.
std::optional<std::string> doubt_about(query::Resolver& resolver, std::string_view written,
                                       const query::Resolution& resolution);

/// That `type.Name` and its kin rename what others share, and how to reassign instead.
std::string describe_renaming(Instance owner, const query::Address& address);

/// "#40=IFCWALL has no type", or another cause for a `Field` that no edit can make exist.
std::string describe_dead_end(Instance object, const query::Address& address);

}  // namespace ifcstep::ops
