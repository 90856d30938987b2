#pragma once

#include <optional>
#include <string_view>

namespace ifcstep::formats {

/// Of `TRUE` and `FALSE`, and of what spreadsheets write for them in other languages, in any case.
std::optional<bool> spreadsheet_truth(std::string_view word);

/// Of those, and of what people type: `yes`, `N`, `1`.
std::optional<bool> typed_truth(std::string_view word);

}  // namespace ifcstep::formats
