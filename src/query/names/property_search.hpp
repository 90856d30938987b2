#pragma once

// Names may have dots of their own, so the segments of a path can be grouped in several ways. This tries them all.

#include <ifcstep/schema.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "query/address.hpp"
#include "query/names/catalog.hpp"
#include "query/path_syntax.hpp"

namespace ifcstep::query {

struct PropertyMatch {
    PropertyName name;
    /// 0 where every name is exact. It grows with each that differs in blanks, in case or in underscores.
    std::size_t looseness = 0;
};

/// The properties in the catalog that the segments may mean, the closest first.
std::vector<PropertyMatch> find_properties(Catalog& catalog, Segments segments);

/// The sets and complex properties that they may mean, the closest first.
std::vector<PropertyMatch> find_groups(Catalog& catalog, Segments segments);

/// Throws an `Error` for a malformed regular expression.
PropertyPattern pattern_of(Segments segments);
/// The first sets or properties in the catalog that it matches.
std::vector<PropertyMatch> find_matches(Catalog& catalog, const PropertyPattern& pattern, std::size_t most = SIZE_MAX);

struct NewProperty {
    PropertyName name;
    /// True if the standard has it.
    bool is_standard = false;
    /// True if nothing said which of the dots ends the set's name.
    bool is_split_guessed = false;
};

/// What two or more segments mean where the catalog has no such property: the standard's property, or else a new
/// one in the set or complex property that takes up the most segments.
NewProperty new_property(Catalog& catalog, const Schema* schema, Segments segments);

/// "; did you mean X?" for the first of these names that is unknown, from the catalog and the standard; or "".
std::string nearest_name(Catalog& catalog, const Schema* schema, const PropertyName& wrong);

}  // namespace ifcstep::query
