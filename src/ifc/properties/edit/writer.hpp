#pragma once

#include <ifcstep/instance.hpp>

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "ifc/properties/edit/change.hpp"
#include "ifc/properties/edit/linked_copies.hpp"
#include "ifc/properties/edit/member_list.hpp"
#include "ifc/properties/edit/plan.hpp"

namespace ifcstep::ifc {

/// Writes changes into sets that are no longer shared. No set may be copied during its life, because it
/// remembers which properties belong to only one.
class SetWriter {
public:
    /// What may have lost its last user is added to `orphans`.
    SetWriter(LinkedCopies& copies, std::vector<Instance>& orphans) : copies_(copies), orphans_(orphans) {}

    void change(Instance set, const MemberChanges& changes);
    /// Makes a set and gives it to its object.
    void create(const NewSet& set, const NewSetContents& contents);

private:
    void start(Instance owner, SetKind kind);
    MemberList& members_of(Instance holder);
    void apply(Instance set, const MemberChange& change);
    void remove(Instance holder, const Member& member);
    std::optional<Instance> make_private(Instance holder, const Member& member);
    Instance add(Instance holder, const Member& member, const Assignment* assignment);
    Instance make_member(const Member& member, const Assignment* assignment);
    void write_lists();
    bool is_shared(Instance property);

    LinkedCopies& copies_;
    std::vector<Instance>& orphans_;
    std::unordered_map<Instance, bool> shared_;

    // Of the set that is being written. A set that is still to be made goes by a handle to nothing.
    Instance owner_;
    SetKind kind_ = SetKind::properties;
    std::map<Instance, MemberList> lists_;
    /// By holder and name.
    std::map<std::pair<Instance, std::string>, Instance> added_;
};

}  // namespace ifcstep::ifc
