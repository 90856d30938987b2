#pragma once

// Finds the sets and members that requests fall on. It only reads the model.

#include <ifcstep/properties.hpp>

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ifc/properties/definitions.hpp"
#include "ifc/properties/edit/change.hpp"
#include "ifc/properties/edit/precedence.hpp"
#include "ifc/properties/edit/request.hpp"

namespace ifcstep::ifc {

/// No changes at all mean that the object gives the set up.
using ChangesByObject = std::map<Instance, MemberChanges>;

struct NewSet {
    Instance object;
    std::string name;
    SetKind kind = SetKind::properties;

    friend auto operator<=>(const NewSet&, const NewSet&) = default;
};

struct NewSetContents {
    /// The type's set, for which it stands in.
    std::optional<Instance> inherited;
    MemberChanges changes;
};

struct PropertyPlan {
    std::map<Instance, ChangesByObject> own_sets;
    std::map<NewSet, NewSetContents> new_sets;
    /// By object, the predefined sets of its type that it gets copies of, in the type's order.
    std::map<Instance, std::vector<std::pair<Instance, MemberChanges>>> copied_sets;
    RivalSets rival_sets;

    bool empty() const noexcept { return own_sets.empty() && new_sets.empty() && copied_sets.empty(); }
};

/// Throws for a request that cannot be met.
PropertyPlan plan_requests(const std::vector<PropertyRequest>& requests);

}  // namespace ifcstep::ifc
