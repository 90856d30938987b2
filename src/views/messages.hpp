#pragma once

#include <ifcstep/detail/view_runtime.hpp>
#include <ifcstep/error.hpp>

#include <string>
#include <string_view>

#include "text/concat.hpp"

namespace ifcstep::views {

/// `#12 IfcWall`
inline std::string label(Instance instance) {
    const Entity* entity = instance.find_declaration();
    return text::concat('#', instance.id(), ' ', entity ? entity->name() : instance.type_name());
}

/// `#12 IfcWall.Name`, then what is wrong with it.
[[noreturn]] inline void fail(ErrorKind kind, const detail::Place& place, std::string_view fault) {
    throw Error(kind, text::concat(label(place.owner), '.', place.attribute, ' ', fault));
}

}  // namespace ifcstep::views
