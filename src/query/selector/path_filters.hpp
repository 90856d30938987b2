#pragma once

// The comparisons whose left side is a path.

#include <memory>

#include "query/address.hpp"
#include "query/selector/filter.hpp"

namespace ifcstep::query {

/// For any path.
std::unique_ptr<Filter> make_path_filter(const Model& model, const Comparison& comparison, const Address& address);

/// For the property that has exactly the comparison's two `names`. It selects what the other does, but needs no list of
/// the model's names, and reads a set once however many objects share it.
std::unique_ptr<Filter> make_property_filter(const Model& model, const Comparison& comparison);

}  // namespace ifcstep::query
