#pragma once

#include <ifcstep/instance.hpp>

#include <functional>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ifcstep::ifc {

/// Searches up the chain of `parent_of` from one object after another. It remembers the answer for each parent, so
/// all searches together are linear in the objects, however deep the tree is. A cycle ends a search.
/// It serves one thread, and the model must not be edited meanwhile.
class UpwardSearch {
public:
    /// Finds what `container_of` does.
    static UpwardSearch for_container();
    /// Finds the nearest ancestor that passes the test, and never the object itself.
    static UpwardSearch for_ancestor(std::function<bool(Instance)> test);
    /// The same for an entity and its subtypes.
    static UpwardSearch for_ancestor(std::string_view entity);

    std::optional<Instance> from(Instance object);

private:
    UpwardSearch() = default;

    /// Empty in the search for the container.
    std::function<bool(Instance)> test_;
    std::unordered_map<Instance, std::optional<Instance>> known_;
    std::vector<Instance> chain_;
};

}  // namespace ifcstep::ifc
