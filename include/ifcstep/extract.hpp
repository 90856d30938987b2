#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <span>

namespace ifcstep {

struct ExtractOptions {
    /// Told how many instances have come so far, of all that the model has.
    Progress progress{};
};

/// A new model of the chosen instances and what they need: their geometry, openings, ports, parts, contents, members,
/// type, properties, materials, styles and spatial ancestors, and the project with its units and georeferencing.
/// Other objects come only where the schema demands them. Outside IFC, it is all that the instances refer to.
///
/// Ids and bytes stay the same, except that relationships and layers no longer list what was left behind.
/// Linear in the model. Throws an `Error` for an instance that is removed or of another model.
IFCSTEP_API Model extract(const Model& model, std::span<const Instance> chosen);
IFCSTEP_API Model extract(const Model& model, std::span<const Instance> chosen, const ExtractOptions& options);

}  // namespace ifcstep
