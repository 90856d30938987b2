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

/// Makes `predefined_type` give this text: an item in any case, or else USERDEFINED and the user's text. Empty unsets.
/// Where the type decides, it is the type that changes, and then this gives true. It must be part of a transaction.
/// Throws an `Error` for an entity that cannot hold the text.
bool set_predefined_type(Instance object, std::string_view text);

/// The attribute for the user's text. Empty if the entity has none.
std::string_view user_type_attribute(Instance holder);

}  // namespace ifcstep::ifc
