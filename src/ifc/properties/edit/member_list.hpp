#pragma once

#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>

#include <boost/unordered/unordered_flat_map.hpp>

#include <optional>
#include <vector>

#include "ifc/properties/edit/linked_copies.hpp"

namespace ifcstep::ifc {

/// The members of a set or a complex property while they are being changed, so that the list is written once.
/// A member goes by the original that it is, or is a copy of. After the first, each call is O(1).
class MemberList {
public:
    /// `holder` is a handle to nothing for a set that is still to be made.
    MemberList(Instance holder, const LinkedCopies& copies) : holder_(holder), copies_(copies) {}

    std::optional<Instance> find(Instance original);
    /// Gives those that it took out.
    std::vector<Instance> remove(Instance original);
    void replace(Instance member, Instance copy);
    void append(Instance member) { appended_.push_back(member); }

    std::vector<Input> take_members();
    void write();

private:
    /// The places of the members that stand for `original`.
    std::vector<std::size_t>& places_of(Instance original);

    Instance holder_;
    const LinkedCopies& copies_;
    bool is_read_ = false;
    bool has_changed_ = false;
    /// Nothing in the place of a removed one.
    std::vector<std::optional<Input>> members_;
    /// They follow `members_`, and join them at the next search. A list that only gains members is not read.
    std::vector<Instance> appended_;
    /// By the index of the original.
    boost::unordered_flat_map<std::size_t, std::vector<std::size_t>> places_;
};

}  // namespace ifcstep::ifc
