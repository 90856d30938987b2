#pragma once

#include <ifcstep/instance.hpp>

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ifc/properties/change.hpp"

namespace ifcstep::ifc {

/// Writes changes into sets that are no longer shared. No set may be copied during its life, because it
/// remembers which properties belong to only one.
class SetWriter {
public:
    /// What may have lost its last user is added to `leftovers`.
    explicit SetWriter(std::vector<Instance>& leftovers) : leftovers_(leftovers) {}

    void change(Instance set, std::span<const PropertyChange> changes);
    /// Makes a set and gives it to the object.
    static void create(Instance object, std::string_view name, SetKind kind, std::span<const PropertyChange> changes);

private:
    bool is_shared(Instance property);

    std::vector<Instance>& leftovers_;
    std::unordered_map<Instance, bool> shared_;
};

/// Whether the changes would leave the set without a member.
bool would_empty(Instance set, std::span<const PropertyChange> changes);

}  // namespace ifcstep::ifc
