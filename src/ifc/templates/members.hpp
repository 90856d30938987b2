#pragma once

#include <ifcstep/templates.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

namespace ifcstep::ifc {

/// The standard's property in a set, inside these complex properties from the outermost. Null if there is none.
inline const templates::Property* find_template(const Schema& schema, std::string_view set,
                                                std::span<const std::string> parents, std::string_view property) {
    const templates::Property* standard = templates::find(schema, set, parents.empty() ? property : parents.front());
    for (std::size_t depth = 1; standard != nullptr && depth <= parents.size(); ++depth) {
        const std::string_view name = depth < parents.size() ? parents[depth] : property;
        const auto part = std::ranges::find(standard->parts, name, &templates::Property::name);
        standard = part == standard->parts.end() ? nullptr : &*part;
    }
    return standard;
}

}  // namespace ifcstep::ifc
