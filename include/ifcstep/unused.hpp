#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <span>
#include <vector>

namespace ifcstep {

struct UnusedOptions {
    /// References from these do not count as a use.
    std::span<const Instance> ignoring{};
    /// These count as used.
    std::span<const Instance> keep{};
    /// Go by references alone: each is a use, a style's too, and objects and types can be unused like anything else.
    bool references_only = false;
};

/// Those of `candidates` that nothing else uses, and all that only they use, in file order: what `Model::remove` can
/// take without harm. A style, a layer or the like is no user of what it describes, and comes along if it describes
/// nothing else. Objects, types and representation contexts come only as candidates.
/// Linear in the references to and from all that the candidates reach.
IFCSTEP_API std::vector<Instance> find_unused(std::span<const Instance> candidates, const UnusedOptions& options = {});

}  // namespace ifcstep
