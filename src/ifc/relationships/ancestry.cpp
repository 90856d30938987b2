#include "ifc/relationships/ancestry.hpp"

#include <string>
#include <utility>

#include "ifc/relationships/links.hpp"

namespace ifcstep::ifc {

UpwardSearch UpwardSearch::for_container() { return {}; }

UpwardSearch UpwardSearch::for_ancestor(std::function<bool(Instance)> test) {
    UpwardSearch search;
    search.test_ = std::move(test);
    return search;
}

UpwardSearch UpwardSearch::for_ancestor(std::string_view entity) {
    return for_ancestor([name = std::string(entity)](Instance ancestor) { return ancestor.is_a(name); });
}

std::optional<Instance> UpwardSearch::from(Instance object) {
    std::optional<Instance> found;
    chain_.clear();
    for (Instance current = object;;) {
        const Links links(current);
        if (!test_) found = links.first_relating("IfcRelContainedInSpatialStructure");
        const std::optional<Instance> parent = found ? std::nullopt : links.first_parent();
        if (!parent) break;
        // A parent that is on the chain already has no answer yet, which ends a cycle.
        const auto [known, is_new] = known_.try_emplace(*parent);
        if (is_new) chain_.push_back(*parent);
        if (is_new && test_ && test_(*parent)) known->second = parent;
        found = known->second;
        if (found || !is_new) break;
        current = *parent;
    }
    for (const Instance parent : chain_) known_[parent] = found;
    return test_ && found == object ? std::nullopt : found;
}

}  // namespace ifcstep::ifc
