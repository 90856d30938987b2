#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>

#include <span>

namespace ifcstep {

/// A new model of the chosen instances and what they need: their geometry, openings, parts, contents, members,
/// type, properties, materials, styles and spatial ancestors, and the project with its units and georeferencing.
/// Other objects come only where the schema demands them. Outside IFC, it is all that the instances refer to.
///
/// Ids and bytes stay the same, except that relationships and layers no longer list what was left behind.
/// Linear in the model. Throws an `Error` for an instance that is removed or of another model.
Model extract(const Model& model, std::span<const Instance> chosen);

}  // namespace ifcstep
