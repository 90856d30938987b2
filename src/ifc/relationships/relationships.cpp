#include <ifcstep/relationships.hpp>

#include <unordered_set>

#include "ifc/relationships/ancestry.hpp"
#include "ifc/relationships/links.hpp"

namespace ifcstep {

std::vector<Instance> relating(Instance object, std::string_view relationship) {
    return ifc::Links(object).relating(relationship);
}

std::vector<Instance> related(Instance object, std::string_view relationship) {
    return ifc::Links(object).related(relationship);
}

std::optional<Instance> type_of(Instance object) { return ifc::Links(object).first_relating("IfcRelDefinesByType"); }

std::vector<Instance> occurrences_of(Instance type) { return related(type, "IfcRelDefinesByType"); }

std::optional<Instance> container_of(Instance element) { return ifc::UpwardSearch::for_container().from(element); }

std::vector<Instance> contents_of(Instance place) { return related(place, "IfcRelContainedInSpatialStructure"); }

std::optional<Instance> whole_of(Instance part) { return ifc::Links(part).first_relating("IfcRelAggregates"); }

std::vector<Instance> parts_of(Instance whole) { return related(whole, "IfcRelAggregates"); }

std::optional<Instance> host_of(Instance nested) { return ifc::Links(nested).first_relating("IfcRelNests"); }

std::vector<Instance> nested_in(Instance host) { return related(host, "IfcRelNests"); }

std::optional<Instance> parent_of(Instance object) { return ifc::Links(object).first_parent(); }

std::vector<Instance> children_of(Instance object) { return ifc::Links(object).children(); }

std::vector<Instance> decomposition_of(Instance object) {
    std::vector<Instance> found{object};
    std::unordered_set<Instance> seen{object};
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const Instance child : children_of(found[next])) {
            if (seen.insert(child).second) found.push_back(child);
        }
    }
    found.erase(found.begin());
    return found;
}

std::vector<Instance> groups_of(Instance object) { return relating(object, "IfcRelAssignsToGroup"); }

std::vector<Instance> members_of(Instance group) { return related(group, "IfcRelAssignsToGroup"); }

std::vector<Instance> assignments_of(Instance object) { return relating(object, "IfcRelAssigns"); }

std::vector<Instance> assigned_to(Instance target) { return related(target, "IfcRelAssigns"); }

}  // namespace ifcstep
