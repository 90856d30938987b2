#pragma once

// Facets in plain words.

#include <span>
#include <string>
#include <string_view>

#include "ops/ids/document.hpp"

namespace ifcstep::ids {

/// In single quotes, and cut if it is long.
std::string in_quotes(std::string_view text);

/// "A, B or C", with the given last joint. Of many, the rest are counted.
std::string enumerate(std::span<const std::string> items, std::string_view joint);

/// "IFCWALL or IFCSLAB", "/Pset_.*/"
std::string describe_names(const Constraint& names);
/// "'30' or '60'", "at least 0.05 and at most 0.6"
std::string describe_values(const Constraint& values);

/// "contained in", "nested in"
std::string_view describe(Relation relation);
/// What can follow "objects": "with the attribute Name", "contained in IFCSPACE". Of an entity facet, "IFCWALL".
std::string describe_condition(const Facet& facet);
std::string describe_applicability(std::span<const Facet> facets);
/// A sentence without its full stop.
std::string describe_requirement(const Facet& facet);

}  // namespace ifcstep::ids
