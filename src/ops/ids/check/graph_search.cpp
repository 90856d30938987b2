#include "ops/ids/check/graph_search.hpp"

namespace ifcstep::ids {

std::optional<Instance> GraphSearch::from(Instance start) {
    if (const auto known = nodes_.find(start); known != nodes_.end()) return known->second.found;

    struct Visit {
        Instance instance;
        std::vector<Instance> ahead;
    };
    std::vector<Visit> path;
    std::vector<Instance> dead_ends;
    std::optional<Instance> found;
    bool has_cycle = false;

    const auto enter = [&](Instance instance) {
        const auto [entry, is_new] = nodes_.try_emplace(instance);
        Node& node = entry->second;
        has_cycle = has_cycle || node.is_on_path;
        if (is_new && test_(instance)) node.found = instance;
        found = node.found;
        if (found || !is_new) return;
        node.is_on_path = true;
        path.push_back({instance, step_(instance)});
    };
    enter(start);
    while (!found && !path.empty()) {
        Visit& visit = path.back();
        if (visit.ahead.empty()) {
            nodes_[visit.instance].is_on_path = false;
            dead_ends.push_back(visit.instance);
            path.pop_back();
        } else {
            const Instance next = visit.ahead.back();
            visit.ahead.pop_back();
            enter(next);
        }
    }
    for (const Visit& visit : path) nodes_[visit.instance] = {found};
    // What ended at an instance on the path may lead to the find after all.
    if (found && has_cycle) {
        for (const Instance instance : dead_ends) nodes_.erase(instance);
    }
    return found;
}

}  // namespace ifcstep::ids
