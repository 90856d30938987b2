#pragma once

// The two steps of an extract: finding its instances, and making their text.

#include <span>

#include "ifc/ownership/closure.hpp"
#include "io/write/subset.hpp"

namespace ifcstep::extracting {

struct Extracted {
    ifc::Closure closure;
    io::LinkLines links;
};

/// What an instance refers to by way of an anchor comes as if it were chosen.
Extracted find_extracted(const Model& model, std::span<const Instance> chosen, const ifc::ClosureOptions& options);

io::SubsetText make_text(const Model& model, Extracted extracted);

}  // namespace ifcstep::extracting
