#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace ifcstep {

/// How an object hangs under its parent.
enum class TreeLink {
    none,
    contained,  ///< An element in a storey, a space or another place.
    part,       ///< By aggregation: a storey of a building, a flight of a stair.
    nested,
    filling,  ///< A door in its opening, if no place contains it.
    feature,  ///< An opening, a projection or a surface feature.
    port,
};

/// "contained", "part" and so on.
IFCSTEP_API std::string_view to_string(TreeLink link) noexcept;

struct EntityCount {
    /// As the schema spells it. Valid while the model lives.
    std::string_view entity;
    std::size_t count = 0;
};

struct TreeNode {
    Instance object;
    std::optional<Instance> parent{};
    TreeLink link = TreeLink::none;
    /// 0 for a root.
    std::size_t depth = 0;
    /// A project, a site, a storey, a space, a facility or the like.
    bool is_place = false;
    /// One of the objects that were asked for.
    bool is_selected = false;
    /// Of a storey, in the project's unit of length: its Elevation, or else the height of its placement.
    std::optional<double> elevation{};
    /// All that lies under it, also below `TreeOptions::depth`. The most frequent entity comes first.
    std::vector<EntityCount> counts{};
};

/// In both lists, each node is followed by those under it. They are flat, so that no depth needs recursion.
struct Tree {
    /// Each project, and what lies under it.
    std::vector<TreeNode> nodes{};
    /// The products that lie under no project.
    std::vector<TreeNode> unplaced{};
    /// Cycles, and objects with two parents of one kind: one for each, with the first object and the count.
    std::vector<Diagnostic> warnings{};
};

struct TreeOptions {
    /// Leave out what is more levels than this below a root, or below the nearest selected object.
    std::optional<std::size_t> depth{};
    /// Counts steps of the work.
    Progress progress{};
};

/// The spatial structure and the assemblies. Each object stands once, under its `parent_of`; but a part stands under
/// its whole if both are in one place. Storeys come first, from the bottom up, then other places by name, elements by
/// entity, and nested objects in their own order. Linear in the objects, their links and the counts. It throws an
/// `Error` only for a model without a schema, and if it is cancelled.
IFCSTEP_API Tree spatial_tree(const Model& model, const TreeOptions& options = {});
/// Only these objects, what lies under them, and the way down to them. Throws an `Error` for one of another model.
IFCSTEP_API Tree spatial_tree(const Model& model, std::span<const Instance> selected, const TreeOptions& options = {});

}  // namespace ifcstep
