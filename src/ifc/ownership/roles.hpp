#pragma once

// For callers that do not yet ask `Ownership` itself.

#include <string_view>

#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

struct Roles {
    struct Described {
        std::string_view subject;
    };

    static Described of(Instance instance) {
        const EntityRoles& roles = Ownership::of(instance.model())[instance];
        for (std::size_t position = 0; position < roles.attributes.size(); ++position) {
            if (roles.at(position).is_subject) return {instance.attribute_at(position)->name()};
        }
        return {};
    }
};

}  // namespace ifcstep::ifc
