#pragma once

// Whether an instance keeps what its schema requires, when only some instances of the model are left.

#include <algorithm>
#include <vector>

#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// An instance that meets a requirement of another by referring to it.
struct Witness {
    Instance referrer;
    /// Where the requirement has partners, the one on the relationship's other side. Else the referrer again.
    Instance partner;
};

/// In file order for each inverse. Linear in the references to `instance`.
std::vector<Witness> witnesses_of(const Ownership& ownership, Instance instance, const Requirement& requirement);

template <class IsThere>
bool is_met(const Ownership& ownership, Instance instance, const Requirement& requirement, const IsThere& is_there) {
    const auto holds_something = [&](const Attribute* attribute) {
        const Value value = value_of(instance, *attribute);
        const auto target = value.if_instance();
        return target ? is_there(*target) : !value.is_null();
    };
    if (std::ranges::any_of(requirement.attributes, holds_something)) return true;
    const auto count = std::ranges::count_if(witnesses_of(ownership, instance, requirement), [&](const Witness& each) {
        return is_there(each.referrer) && is_there(each.partner);
    });
    return static_cast<std::size_t>(count) >= requirement.count;
}

}  // namespace ifcstep::ifc
