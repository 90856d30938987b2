#pragma once

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "base/text/concat.hpp"
#include "formats/spreadsheet/grid.hpp"

namespace ifcstep::formats {

/// A place in a table, counted from 1 as a spreadsheet does.
struct CellPlace {
    std::string_view file;
    std::size_t row = 0;
    std::size_t column = 0;
    std::string_view column_name{};
    /// Empty for CSV.
    std::string_view sheet{};
};

inline Diagnostic cell_diagnostic(Severity severity, std::string_view rule, const CellPlace& place,
                                  std::string_view cause) {
    const std::string name = place.column_name.empty() ? "" : text::concat(" (", place.column_name, ')');
    const std::string cell =
        place.sheet.empty() ? text::concat("row ", place.row, ", column ", place.column)
                            : text::concat("sheet '", place.sheet, "', cell ", cell_name({place.row, place.column}));
    return {.severity = severity,
            .rule = std::string(rule),
            .message = printable(text::concat(cell, name, ": ", cause)),
            .file = std::string(place.file),
            .line = place.row,
            .column = place.column};
}

[[noreturn]] inline void fail_at_cell(ErrorKind kind, const CellPlace& place, std::string_view cause) {
    throw ReadError(kind, cell_diagnostic(Severity::error, "table-cell", place, cause));
}

[[noreturn]] inline void fail_on_table(std::string_view file, std::string cause, ErrorKind kind = ErrorKind::syntax) {
    throw ReadError(kind, {.rule = "table-file", .message = std::move(cause), .file = std::string(file)});
}

}  // namespace ifcstep::formats
