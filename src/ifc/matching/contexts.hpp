#pragma once

// Which representation context of one model can stand for that of another.

#include <ifcstep/instance.hpp>

#include <optional>
#include <span>

namespace ifcstep::ifc {

/// The first with the same type and dimension, and if possible the same identifier. One without a type is for the
/// model.
std::optional<Instance> matching_context(std::span<const Instance> candidates, Instance context);
/// Whether two subcontexts have the same identifier, type and view.
bool is_same_subcontext(Instance left, Instance right);

/// The WorldCoordinateSystem of the context that holds the project's 3D model, or else of the first.
std::optional<Instance> world_of(const Model& model);

/// Gives a context the origin and precision of `leader`, since all contexts of a model must agree on them.
void share_world(Instance context, Instance leader);

}  // namespace ifcstep::ifc
