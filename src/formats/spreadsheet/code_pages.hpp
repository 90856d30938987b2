#pragma once

// What becomes of a text when a spreadsheet reads or saves it in a code page. All arguments are UTF-8.

#include <string_view>

namespace ifcstep::formats {

/// Whether `cell` is `original` read as Windows-1252, or saved in it with `?` for the letters that it lacks.
bool is_damaged_by_windows_1252(std::string_view cell, std::string_view original);

/// Whether `cell`, which was read as Windows-1252, is `original` in some other code page. These agree on ASCII,
/// so it shows as the same text with other letters beyond ASCII.
bool is_in_other_code_page(std::string_view cell, std::string_view original);

}  // namespace ifcstep::formats
