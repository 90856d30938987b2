#pragma once

#include <ifcstep/input.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace ifcstep::detail {

/// One attribute of an instance whose entity changes.
struct NewAttribute {
    /// The position of the old attribute whose text it takes.
    std::optional<std::size_t> kept_from{};
    /// Used if none is kept.
    Input value{};
};

/// Gives an instance another entity and these attributes, as one edit. Its id, its handles and its place in the file
/// stay, and so do the blanks and comments of its record. Nothing is checked against the schema, so the entity may be
/// of another release. Linear in the record. Throws a `Refusal`, before it changes anything, as `Check::syntax` does.
void change_entity(Instance instance, std::string_view entity, std::span<const NewAttribute> attributes);

}  // namespace ifcstep::detail
