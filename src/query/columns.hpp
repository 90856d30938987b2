#pragma once

#include <ifcstep/diagnostic.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "query/resolver.hpp"

namespace ifcstep::query {

/// Paths that are to be read.
struct Columns {
    std::vector<Address> addresses;
    /// The positions of those that were not found.
    std::vector<std::size_t> missing;
    /// One for each text that matches nothing.
    std::vector<Diagnostic> warnings;
};

/// One address for each text, or for `Set.*` any number. Throws as `Resolver::resolve` does.
Columns resolve_columns(Resolver& resolver, std::span<const std::string> texts);

/// Why an address was not found, with the nearest name.
std::string describe_missing(Resolver& resolver, const Address& address);

/// For a resolver that knows one object: a warning if the path is not found and looks misspelt, or has an attribute
/// that no entity has. That an object lacks a property is no news.
std::optional<Diagnostic> doubt_about_missing(Resolver& resolver, const Resolution& resolution);

/// A warning about a path, which has no place in the file.
Diagnostic path_warning(std::string_view message);

}  // namespace ifcstep::query
