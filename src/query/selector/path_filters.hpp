#pragma once

// The comparisons whose left side is a path.

#include <memory>

#include "query/address.hpp"
#include "query/selector/filter.hpp"

namespace ifcstep::query {

/// For a plain `Set.Property`, it reads a set once however many objects share it, and tells whether there is a
/// `holder`.
std::unique_ptr<Filter> make_path_filter(const Model& model, const Comparison& comparison, const Address& address);

}  // namespace ifcstep::query
