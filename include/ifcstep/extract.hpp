#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <span>

namespace ifcstep {

struct ExtractOptions {
    /// Its total is the number of the model's instances.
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

/// Saves what `extract(model, chosen).write(...)` would, and gives the number of its instances. It makes no second
/// model, so it takes less time and almost no memory. It fails as those two do.
IFCSTEP_API std::size_t write_extract(const std::filesystem::path& path, const Model& model,
                                      std::span<const Instance> chosen, const ExtractOptions& options = {});
IFCSTEP_API std::size_t write_extract(std::ostream& out, const Model& model, std::span<const Instance> chosen,
                                      const ExtractOptions& options = {});

}  // namespace ifcstep
