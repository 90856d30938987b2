#pragma once

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

// Out to a spreadsheet and back. Cells hold values as `to_plain_text` gives them.

struct TableOptions {
    /// What follows `id` and `GlobalId`: `entity`, attributes (`Name`), properties and quantities
    /// (`Pset_WallCommon.FireRating`) or whole sets (`Pset_WallCommon.*`). Left empty, it is `entity`,
    /// every attribute that is no reference, and every property that one of the objects has or inherits.
    std::vector<std::string> columns{};
    /// A comma, a semicolon or a tab.
    char separator = ',';
    bool decimal_comma = false;
    /// Begin with a byte-order mark, without which Excel does not take the text as UTF-8.
    bool byte_order_mark = false;
};

/// One row for each object, in UTF-8. A text that a spreadsheet would run as a formula gets an apostrophe before it.
/// Linear in the objects' properties and in the output. Throws an `Error` for an attribute that none of them has.
std::string to_csv(std::span<const Instance> objects, const TableOptions& options = {});
void write_csv(std::ostream& out, std::span<const Instance> objects, const TableOptions& options = {});

struct CsvReport {
    /// The rows below the header that are not empty.
    std::size_t rows = 0;
    /// The cells that differed from the model.
    std::size_t changed_cells = 0;
    /// Columns that were skipped, cells that a spreadsheet seems to have damaged, a guessed encoding.
    std::vector<Diagnostic> warnings;
};

/// Takes a table back, as spreadsheets save it. Rows are matched by GlobalId, or by id where there is none. Only
/// the cells that differ from the model are set; an empty one unsets. `file_name` is for messages.
///
/// It is one transaction, linear in the table and in its objects' properties. What is wrong or ambiguous throws
/// a `ReadError` whose `line` and `column` are the cell's row and column, and nothing changes.
CsvReport apply_csv(Model& model, std::string_view content, std::string_view file_name = "table");
/// The same from a file or a stream. Throws an `Error` if that cannot be read.
CsvReport apply_csv_file(Model& model, const std::filesystem::path& path);
CsvReport apply_csv(Model& model, std::istream& in, std::string_view file_name = "table");

}  // namespace ifcstep
