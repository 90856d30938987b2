#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// What removal and extraction must know of an entity, and the schema does not say.
struct Role {
    /// It goes when it loses a side.
    bool is_relationship = false;
    /// It has a worth of its own, even if nothing refers to it: an object, a type, a representation context.
    bool stands_alone = false;
    /// For a note, the attribute that names what it describes. A style is a note on a shape: it refers to
    /// the shape, but it is the shape that uses the style. Empty for all other entities.
    std::string_view subject;
};

/// Works each entity's role out once.
class Roles {
public:
    Role of(Instance instance);

private:
    std::vector<std::optional<Role>> by_entity_;
};

}  // namespace ifcstep::ifc
