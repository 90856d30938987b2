#pragma once

#include <span>
#include <string>
#include <vector>

#include "query/address.hpp"

namespace ifcstep::ops {

struct MatchedPath {
    std::string path;
    std::vector<Instance> objects;
};

/// What writing to a pattern of two or more names means: each property that it matches, with the objects that have it.
/// For `/regex/.Name` those are all that have a matching set, so that the property is made where it is missing.
/// Linear in the objects' properties.
std::vector<MatchedPath> paths_matching(std::span<const Instance> objects, const query::PropertyPattern& pattern);

}  // namespace ifcstep::ops
