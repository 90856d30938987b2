#pragma once

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <string>
#include <string_view>

#include "base/text/concat.hpp"

namespace ifcstep::formats {

/// A place in a table, counted from 1 as a spreadsheet does.
struct CellPlace {
    std::string_view file;
    std::size_t row = 0;
    std::size_t column = 0;
    std::string_view column_name{};
};

inline Diagnostic cell_diagnostic(Severity severity, std::string_view rule, const CellPlace& place,
                                  std::string_view cause) {
    const std::string name = place.column_name.empty() ? "" : text::concat(" (", place.column_name, ')');
    return {.severity = severity,
            .rule = std::string(rule),
            .message = printable(text::concat("row ", place.row, ", column ", place.column, name, ": ", cause)),
            .file = std::string(place.file),
            .line = place.row,
            .column = place.column};
}

[[noreturn]] inline void fail_at_cell(ErrorKind kind, const CellPlace& place, std::string_view cause) {
    throw ReadError(kind, cell_diagnostic(Severity::error, "table-cell", place, cause));
}

}  // namespace ifcstep::formats
