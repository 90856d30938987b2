#pragma once

// What a table's cell holds for a value, and the guard that keeps a text from running as a formula.

#include <ifcstep/instance.hpp>

#include <string>
#include <string_view>

namespace ifcstep::ifc {

/// `text`, after an apostrophe if it could be a formula, is the `$` that unsets, or already looks guarded.
std::string guarded(std::string text);
/// Undoes `guarded`. Any other leading apostrophe is the user's own.
std::string_view unguarded(std::string_view cell);

bool is_finite_number(const Value& value);

}  // namespace ifcstep::ifc
