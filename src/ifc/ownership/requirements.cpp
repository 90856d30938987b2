#include "ifc/ownership/requirements.hpp"

namespace ifcstep::ifc {

std::vector<Witness> witnesses_of(const Ownership& ownership, Instance instance, const Requirement& requirement) {
    std::vector<Witness> witnesses;
    for (const Inverse* inverse : requirement.inverses) {
        for (const Instance referrer : instance.inverse(*inverse)) {
            if (requirement.partners.empty()) {
                witnesses.push_back({referrer, referrer});
                continue;
            }
            ownership.for_each_neighbour(
                instance, {referrer, inverse->attribute().index()}, [&](const Neighbour& other) {
                    const auto is_of_partner = [&](const Entity* partner) { return other.instance.is_a(*partner); };
                    if (std::ranges::any_of(requirement.partners, is_of_partner))
                        witnesses.push_back({referrer, other.instance});
                });
        }
    }
    return witnesses;
}

}  // namespace ifcstep::ifc
