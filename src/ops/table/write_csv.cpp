#include <ifcstep/table.hpp>

#include <ostream>

#include "base/in_order.hpp"
#include "base/output.hpp"
#include "formats/csv/writer.hpp"
#include "ops/table/sheet.hpp"

namespace ifcstep {
namespace {

void write_row(formats::CsvWriter& writer, std::span<const ops::Sheet::Cell> cells, std::size_t columns) {
    std::size_t next = 0;
    for (const ops::Sheet::Cell& cell : cells) {
        if (cell.column > next) writer.add_empty(cell.column - next);
        cell.is_number ? writer.add_number(cell.text) : writer.add_text(cell.text);
        next = cell.column + 1;
    }
    writer.add_empty(columns - next);
    writer.end_row();
}

TableReport write_rows(const io::Sink& sink, std::span<const Instance> objects, const TableOptions& options) {
    std::string header;
    formats::CsvWriter titles(header, {options.separator, options.decimal_comma, options.byte_order_mark});
    ops::Sheet sheet(objects, options.columns);
    for (const std::string& title : sheet.titles()) titles.add_text(title);
    titles.end_row();
    sink(header);

    io::make_in_order<std::string>(
        sheet.blocks(), sheet.threads(),
        [&](std::size_t block, std::string& rows, unsigned worker) {
            rows.clear();
            formats::CsvWriter writer(rows, {options.separator, options.decimal_comma});
            sheet.read_block(block, worker, [&](auto cells) { write_row(writer, cells, sheet.titles().size()); });
        },
        [&](std::size_t /*block*/, const std::string& rows) { sink(rows); });
    return {sheet.warnings()};
}

void require_good(const std::ostream& out) {
    if (!out) throw Error(ErrorKind::io, "cannot write the table");
}

}  // namespace

std::string to_csv(std::span<const Instance> objects, const TableOptions& options) {
    std::string out;
    write_rows([&](std::string_view rows) { out += rows; }, objects, options);
    return out;
}

TableReport write_table(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    TableReport report = write_rows([&](std::string_view rows) { require_good(out << rows); }, objects, options);
    require_good(out.flush());
    return report;
}

void write_csv(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    write_table(out, objects, options);
}

}  // namespace ifcstep
