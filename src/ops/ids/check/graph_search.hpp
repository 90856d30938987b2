#pragma once

#include <ifcstep/instance.hpp>

#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ifcstep::ids {

/// Searches a graph from one instance after another, without recursion. It remembers what lies beyond each, so all
/// searches together are linear in the graph. Unlike in a spatial tree, an instance may have many parents.
class GraphSearch {
public:
    using Step = std::function<std::vector<Instance>(Instance)>;
    using Test = std::function<bool(Instance)>;

    GraphSearch(Step step, Test test) : step_(std::move(step)), test_(std::move(test)) {}

    /// Some instance that passes the test: `start` or one beyond it. Where there are cycles, which of several it is may
    /// depend on earlier searches.
    std::optional<Instance> from(Instance start);

private:
    struct Node {
        std::optional<Instance> found;
        bool is_on_path = false;
    };

    Step step_;
    Test test_;
    std::unordered_map<Instance, Node> nodes_;
};

}  // namespace ifcstep::ids
