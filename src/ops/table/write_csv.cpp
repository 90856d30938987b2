#include <ifcstep/table.hpp>

#include <ostream>
#include <utility>

#include "formats/csv/writer.hpp"
#include "ops/table/sheet.hpp"

namespace ifcstep {
namespace {

/// Calls `flush` after each row, until it returns false.
template <class Flush>
TableReport write_rows(std::string& out, std::span<const Instance> objects, const TableOptions& options,
                       const Flush& flush) {
    formats::CsvWriter writer(out, {options.separator, options.decimal_comma, options.byte_order_mark});
    ops::Sheet sheet(objects, options.columns);
    for (const std::string& title : sheet.titles()) writer.add_text(title);
    writer.end_row();
    for (const Instance object : objects) {
        if (!flush()) break;
        sheet.load(object);
        for (std::size_t column = 0; column < sheet.titles().size(); ++column) {
            ops::Sheet::Cell cell = sheet.cell(column);
            cell.is_number ? writer.add_number(std::move(cell.text)) : writer.add_text(cell.text);
        }
        writer.end_row();
    }
    flush();
    return {sheet.warnings()};
}

}  // namespace

std::string to_csv(std::span<const Instance> objects, const TableOptions& options) {
    std::string out;
    write_rows(out, objects, options, [] { return true; });
    return out;
}

TableReport write_table(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    std::string row;
    TableReport report = write_rows(row, objects, options, [&] {
        out << row;
        row.clear();
        return static_cast<bool>(out);
    });
    if (!out.flush()) throw Error(ErrorKind::io, "cannot write the table");
    return report;
}

void write_csv(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    write_table(out, objects, options);
}

}  // namespace ifcstep
