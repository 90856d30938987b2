#pragma once

#include <string_view>

namespace ifcstep::formats {

/// Whether a cell is what a failed formula leaves, in any language: `#REF!`, `#NV`, `Err:502`, `####`.
bool is_error_cell(std::string_view cell);

}  // namespace ifcstep::formats
