#pragma once

// The words of a path that are neither attributes nor names of the model.

#include <cstddef>
#include <span>
#include <string_view>

namespace ifcstep::query {

struct Keyword {
    enum class Meaning {
        // These have a value.
        id,
        entity,
        changeable_entity,
        predefined_type,
        // These have a real number.
        position,
        map_position,
        rotation,
        // These lead to one instance.
        type,
        material,
        container,
        parent,
        ancestor,
        // These lead to a list.
        occurrences,
        material_items,
        materials,
        profiles,
        styles,
        classifications,
        groups,
    };

    std::string_view name;
    Meaning meaning = Meaning::id;
    /// That of an ancestor or a group.
    std::string_view entity{};
    /// That of a position or a rotation.
    std::size_t axis = 0;
    /// It wins over a property or an attribute that the text fits loosely. The others give way to those.
    bool is_reserved = false;

    bool leads_on() const noexcept { return meaning >= Meaning::type; }
    bool leads_to_list() const noexcept { return meaning >= Meaning::occurrences; }
};

std::span<const Keyword> keywords() noexcept;
/// Null unless `name` is just that.
const Keyword* find_keyword(std::string_view name) noexcept;
/// The same, but for case, blanks and underscores.
const Keyword* find_keyword_like(std::string_view name);

}  // namespace ifcstep::query
