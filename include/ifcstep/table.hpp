#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

// Out to a spreadsheet and back. Cells hold values as `PathReader::text` gives them, so in the project's units.

enum class TableFormat { csv, xlsx };

struct TableOptions {
    /// The paths (see path.hpp) that follow `id` and `GlobalId`. Left empty, it is `entity`, every attribute that is
    /// no reference, and every value of every property that one of the objects has or inherits.
    std::vector<std::string> columns{};
    /// A comma, a semicolon or a tab. This and the next two are for CSV.
    char separator = ',';
    bool decimal_comma = false;
    /// Begin with a byte-order mark, without which Excel does not take the text as UTF-8.
    bool byte_order_mark = false;
    /// Left empty, it is XLSX for a file whose name ends in `.xlsx`, and otherwise CSV.
    std::optional<TableFormat> format{};
    /// Throw the first warning as a `ReadError`. No file is saved then, but a stream may have taken CSV.
    bool strict = false;
    Progress progress{};
};

struct TableReport {
    /// Columns that no row has, numbers whose unit does not convert to the project's, and texts that were cut to the
    /// 32,767 characters of a workbook's cell.
    std::vector<Diagnostic> warnings;
};

/// One row for each object. CSV is UTF-8, with an apostrophe before a text that a spreadsheet would run as a formula.
/// XLSX has typed cells, and needs a binary stream; its rows are held, compressed, until the last is made.
///
/// It costs what `resolve_paths` does, and is linear in the objects' properties and in the output. Rows are made on
/// the model's `ReadOptions::threads`; only the calling thread writes. Throws an `Error` for an ambiguous path, for
/// an attribute that none of the objects has, and for more rows or columns than a worksheet holds.
IFCSTEP_API TableReport write_table(std::ostream& out, std::span<const Instance> objects,
                                    const TableOptions& options = {});
/// The same to a file, which stays as it was unless all goes well. Without a `format`, it refuses a name that says
/// another, such as `.xls` or `.ifc`.
IFCSTEP_API TableReport write_table_file(const std::filesystem::path& path, std::span<const Instance> objects,
                                         const TableOptions& options = {});
/// CSV whatever the `format`, without the warnings.
IFCSTEP_API std::string to_csv(std::span<const Instance> objects, const TableOptions& options = {});
IFCSTEP_API void write_csv(std::ostream& out, std::span<const Instance> objects, const TableOptions& options = {});

struct ImportOptions {
    /// Refuse a value outside its type's range or form, as `set_by_path` does. Otherwise it is set, with a warning.
    bool refuse_invalid = false;
    /// The sheet of a workbook. Left empty, it is the first visible one that has a table.
    std::string sheet{};
    /// It goes through a workbook's bytes and then through the rows, and is not called once the model changes.
    Progress progress{};
};

struct CsvReport {
    /// The rows below the header that are not empty.
    std::size_t rows = 0;
    /// The cells that differed from the model.
    std::size_t changed_cells = 0;
    /// Columns that were skipped, cells that a spreadsheet seems to have damaged, a guessed encoding or unit, other
    /// sheets.
    std::vector<Diagnostic> warnings;
};

/// Takes a table back, as spreadsheets save it: CSV or XLSX, as the content shows. Rows are matched by GlobalId, or by
/// id where there is none. Only the cells that differ from the model are set; an empty one unsets. `file_name` is for
/// messages.
///
/// It is one transaction, and is linear in the table; a workbook's cells are held in memory. What is wrong or ambiguous
/// throws a `ReadError` whose `line` and `column` are the cell's row and column, and nothing changes.
IFCSTEP_API CsvReport apply_table(Model& model, std::string_view content, std::string_view file_name,
                                  const ImportOptions& options);
/// The same from a file or a stream. Throws an `Error` if that cannot be read.
IFCSTEP_API CsvReport apply_table_file(Model& model, const std::filesystem::path& path, const ImportOptions& options);
IFCSTEP_API CsvReport apply_table(Model& model, std::istream& in, std::string_view file_name,
                                  const ImportOptions& options);

/// The same three with the default options.
IFCSTEP_API CsvReport apply_csv(Model& model, std::string_view content, std::string_view file_name = "table");
IFCSTEP_API CsvReport apply_csv_file(Model& model, const std::filesystem::path& path);
IFCSTEP_API CsvReport apply_csv(Model& model, std::istream& in, std::string_view file_name = "table");

}  // namespace ifcstep
