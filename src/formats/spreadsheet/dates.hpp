#pragma once

#include <string_view>

namespace ifcstep::formats {

/// Whether `cell` is what a spreadsheet saves after it has taken `original` for a date or a time: `04.03.2024` for
/// `2024-03-04`, `2-Jan` for `1/2`, `01:20:00 AM` for `1:20`.
bool is_reformatted_date(std::string_view cell, std::string_view original);

}  // namespace ifcstep::formats
