#pragma once

// What the cells of a workbook mean for a model.

#include <optional>
#include <string>
#include <string_view>

#include "formats/table_reader.hpp"
#include "ops/assign/patterns.hpp"
#include "query/reader.hpp"

namespace ifcstep::ops {

/// The plain text of a cell that is formatted as a date, a percentage or the like, as it suits the type at `address`:
/// `50%` is 0.5 for a ratio, and stays for a label. `shown` is the field's own text.
std::string text_of_formatted_cell(const formats::TableCell& cell, const query::Address& address,
                                   const query::Field& field, const std::optional<Pattern>& pattern,
                                   std::string_view shown);

/// Why a changed cell cannot take the place of `shown`, if so.
std::optional<std::string> fault_of_typed_cell(const formats::TableCell& cell, std::string_view shown);

}  // namespace ifcstep::ops
