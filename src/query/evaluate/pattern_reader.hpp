#pragma once

#include <ifcstep/path.hpp>

#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ifc/properties/list.hpp"
#include "query/address.hpp"
#include "query/evaluate/own_units.hpp"

namespace ifcstep::query {

/// Reads the sets or properties that a pattern matches, from one object after another. Each name is matched once.
class PatternReader {
public:
    explicit PatternReader(PropertyPattern pattern) : pattern_(std::move(pattern)) {}

    /// Nothing, the one match, or a list of them. Linear in the object's sets and in the properties of those that
    /// match.
    PathValue read(Instance owner, OwnUnits& units);

private:
    std::vector<PathValue> read_sets(std::vector<ifc::Definition> sets, OwnUnits& units);
    std::vector<PathValue> read_properties(std::vector<ifc::Definition> sets, OwnUnits& units);

    PropertyPattern pattern_;
    std::unordered_map<std::string, bool> matching_sets_;
    ifc::PropertyList list_;
    /// For each of the list's names: how many of the pattern's names it and those around it match; 0 after a mismatch.
    std::vector<std::size_t> matched_;
};

/// `value_of_property`, with the members of a complex one.
PathValue value_of_listed(const ifc::PropertyList& list, const ifc::ListedProperty& property, OwnUnits& units);

}  // namespace ifcstep::query
