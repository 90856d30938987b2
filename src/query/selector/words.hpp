#pragma once

#include <ifcstep/instance.hpp>

#include <string_view>
#include <vector>

namespace ifcstep::query {

/// The instances of an entity, which may be none, or those with an id or a GlobalId; in file order. Any other text
/// throws an `Error` of kind `not_found`.
std::vector<Instance> instances_named(const Model& model, std::string_view word);

}  // namespace ifcstep::query
