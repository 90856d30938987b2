#pragma once

// The steps of `classifications_of`, for callers that remember what they have read.

#include <ifcstep/classifications.hpp>

#include <vector>

namespace ifcstep::ifc {

/// The references, notations and systems of an object, a type or a material, without those of its type.
std::vector<Instance> own_classifications(Instance object);
/// Linear in the chain of references above it.
Classification read_classification(Instance instance);

}  // namespace ifcstep::ifc
