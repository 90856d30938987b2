#pragma once

// Which values stand for "all of them".

#include <ifcstep/schema.hpp>

#include <vector>

#include "query/address.hpp"
#include "query/names/catalog.hpp"

namespace ifcstep::query {

/// Complex properties nested deeper than this, which only a damaged file has, are left out.
inline constexpr std::size_t deepest_listed_property = 64;

/// Every value at and below a node of a catalog of objects: bounds and columns each by themselves, and where an
/// object has several properties of one name, all but the last by number.
void append_values_below(const Catalog::Node& node, std::vector<Address>& addresses);

/// Whether a type is an entity, a select of entities, or an aggregate of either.
bool holds_only_references(const Type& declared);

}  // namespace ifcstep::query
