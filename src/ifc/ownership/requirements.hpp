#pragma once

// Whether an instance keeps what its schema requires, when only some instances of the model are left.

#include <algorithm>
#include <compare>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// An instance that meets a requirement of another by referring to it.
struct Witness {
    Instance referrer;
    /// Where the requirement has partners, the one on the relationship's other side. Else the referrer again.
    Instance partner;

    friend auto operator<=>(const Witness&, const Witness&) = default;
};

/// "PartOfU or PartOfV or PartOfW"
inline std::string names_in(const Requirement& requirement) {
    std::string names;
    const auto add = [&](std::string_view name) { names.append(names.empty() ? "" : " or ").append(name); };
    for (const Attribute* attribute : requirement.attributes) add(attribute->name());
    for (const Inverse* inverse : requirement.inverses) add(inverse->name());
    return names;
}

inline bool is_member_by(const Referrer& referrer, const Inverse& inverse) {
    const Attribute* attribute = referrer.instance.attribute_at(referrer.position);
    return attribute != nullptr && &attribute->origin() == &inverse.attribute().origin() &&
           referrer.instance.is_a(inverse.source());
}

/// Calls `test(Witness)` in no order until it gives true.
template <class Test>
bool any_witness(const Ownership& ownership, Instance instance, const Requirement& requirement, const Test& test) {
    return any_referrer(instance, [&](const Referrer& referrer) {
        const auto is_member = [&](const Inverse* inverse) { return is_member_by(referrer, *inverse); };
        if (std::ranges::none_of(requirement.inverses, is_member)) return false;
        if (requirement.partners.empty()) return test(Witness{referrer.instance, referrer.instance});
        bool is_found = false;
        ownership.for_each_neighbour(instance, referrer, [&](const Neighbour& other) {
            const auto is_of = [&](const Entity* partner) { return other.instance.is_a(*partner); };
            is_found = is_found || (std::ranges::any_of(requirement.partners, is_of) &&
                                    test(Witness{referrer.instance, other.instance}));
        });
        return is_found;
    });
}

/// In file order.
inline std::vector<Witness> witnesses_of(const Ownership& ownership, Instance instance,
                                         const Requirement& requirement) {
    std::vector<Witness> all;
    any_witness(ownership, instance, requirement, [&](const Witness& each) {
        all.push_back(each);
        return false;
    });
    std::sort(all.begin(), all.end());
    return all;
}

/// Whether it is met if only the instances count for which `is_there`. Its `witnesses` may be known already.
template <class IsThere>
bool is_met(const Ownership& ownership, Instance instance, const Requirement& requirement, const IsThere& is_there,
            const std::vector<Witness>* witnesses = nullptr) {
    const auto holds_something = [&](const Attribute* attribute) {
        const Value value = value_of(instance, *attribute);
        const auto target = value.if_instance();
        return target ? is_there(*target) : !value.is_null();
    };
    if (std::ranges::any_of(requirement.attributes, holds_something)) return true;
    std::vector<Instance> found;
    const auto is_enough = [&](const Witness& each) {
        if (!is_there(each.referrer) || !is_there(each.partner) || std::ranges::count(found, each.referrer) > 0)
            return false;
        if (found.size() + 1 == requirement.count) return true;
        found.push_back(each.referrer);
        return false;
    };
    return witnesses != nullptr ? std::ranges::any_of(*witnesses, is_enough)
                                : any_witness(ownership, instance, requirement, is_enough);
}

}  // namespace ifcstep::ifc
