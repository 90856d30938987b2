#pragma once

// What a product's or a type's body is made with. Each is linear in the items of the body, and ends on a cycle.

#include <ifcstep/instance.hpp>

#include <unordered_map>
#include <vector>

namespace ifcstep::ifc {

/// The profiles of its material, or else those that the solids of its body sweep.
std::vector<Instance> profiles_of(Instance object);

/// A material may have thousands of referrers, so its styles are looked up once for many objects.
using StylesByMaterial = std::unordered_map<Instance, std::vector<Instance>>;

/// The surface styles of its materials, and then of its body's items, each once.
std::vector<Instance> styles_of(Instance object, StylesByMaterial& known);

}  // namespace ifcstep::ifc
