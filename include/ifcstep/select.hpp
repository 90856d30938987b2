#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

/// The instances that a selector names, in file order. It is an id (`12` or `#12`), a GlobalId, or an entity's
/// name in any case, subtypes included. A GlobalId that several share names them all.
/// Throws an `Error` of kind `not_found` if it matches nothing.
/// It costs what `Model::by_id`, `by_guid` or `by_type` does.
IFCSTEP_API std::vector<Instance> select(const Model& model, std::string_view selector);

/// What any of them names, each instance once, in file order. Every selector must match.
IFCSTEP_API std::vector<Instance> select(const Model& model, std::span<const std::string> selectors);

}  // namespace ifcstep
