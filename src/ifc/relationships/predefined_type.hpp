#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::ifc {

/// What one object or type says of its kind.
struct PredefinedType {
    Instance holder;
    /// Its PredefinedType, be that USERDEFINED. Empty if it has none.
    std::string_view item{};
    /// Its ObjectType, ElementType, ProcessType or ResourceType, unless another item than USERDEFINED is set.
    std::optional<std::string> user_text{};

    /// What `predefined_type` gives.
    std::optional<std::string> text() const;
    /// Whether a type that says this overrides its occurrences.
    bool is_decisive() const;
};

PredefinedType own_predefined_type(Instance holder);
/// That of the object's type if it is decisive, and else the object's own.
PredefinedType predefined_type_in_force(Instance object);

/// The attribute for the user's text. Empty if the entity has none.
std::string_view user_type_attribute(Instance holder);

}  // namespace ifcstep::ifc
