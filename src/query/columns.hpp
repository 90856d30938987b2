#pragma once

#include <ifcstep/instance.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// The column that says what each row is. It cannot be edited.
inline constexpr std::string_view entity_column = "entity";

/// The columns that follow `id` and `GlobalId`, each once, for `TableOptions::columns`.
/// Throws an `Error` for an attribute that none of the objects has.
std::vector<std::string> choose_columns(std::span<const Instance> objects, std::span<const std::string> wanted);

/// "; did you mean X?" among the attributes of these objects, or "".
std::string attribute_suggestion(std::string_view wrong, std::span<const Instance> objects);

}  // namespace ifcstep::ifc
