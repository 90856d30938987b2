#pragma once

// The fact tables in src/schema/tables. docs/schemas.md describes their format.

#include <functional>
#include <string_view>
#include <vector>

#include "schema/facts.hpp"

namespace ifcstep::detail {

/// One declaration: a line and the indented lines under it.
struct TableEntry {
    std::string_view name;
    std::string_view text;
};

/// Returns the text of the table with this schema name in pieces of whole entries, or no pieces.
using TableSource = std::function<std::vector<std::string_view>(std::string_view name)>;

/// The entries of a table together with those that it takes over from its base, sorted by name.
std::vector<TableEntry> table_entries(std::string_view name, const TableSource& source);

/// The facts point into the tables' text. Throws a `SchemaFault` for a damaged table.
SchemaFacts read_table(std::string_view name, const TableSource& source);

/// The tables that the build embeds.
std::vector<std::string_view> embedded_table(std::string_view name);

}  // namespace ifcstep::detail
