#include <ifcstep/file_path.hpp>
#include <ifcstep/table.hpp>

#include <ostream>
#include <utility>

#include "base/in_order.hpp"
#include "base/output.hpp"
#include "base/text/ascii.hpp"
#include "formats/csv/writer.hpp"
#include "formats/xlsx/writer.hpp"
#include "io/write/save.hpp"
#include "ops/table/sheet.hpp"

namespace ifcstep {
namespace {

using Cells = std::span<const ops::Sheet::Cell>;

void write_csv_row(formats::CsvWriter& writer, Cells cells, std::size_t columns) {
    std::size_t next = 0;
    for (const ops::Sheet::Cell& cell : cells) {
        if (cell.column > next) writer.add_empty(cell.column - next);
        cell.type == formats::CellType::number ? writer.add_number(cell.text) : writer.add_text(cell.text);
        next = cell.column + 1;
    }
    writer.add_empty(columns - next);
    writer.end_row();
}

TableReport report_of(std::vector<Diagnostic> warnings, const TableOptions& options) {
    if (!options.strict || warnings.empty()) return {std::move(warnings)};
    warnings.front().severity = Severity::error;
    throw ReadError(ErrorKind::refused, std::move(warnings.front()));
}

TableReport write_as_csv(const io::Sink& sink, std::span<const Instance> objects, const TableOptions& options) {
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
            sheet.read_block(block, worker, [&](std::size_t /*row*/, Cells cells) {
                write_csv_row(writer, cells, sheet.titles().size());
            });
        },
        [&](std::size_t block, const std::string& rows) {
            sink(rows);
            io::tell_progress(options.progress, block + 1, sheet.blocks());
        });
    return report_of(sheet.warnings(), options);
}

TableReport write_as_xlsx(const io::Sink& sink, std::span<const Instance> objects, const TableOptions& options) {
    constexpr std::size_t first_row = 2;
    ops::Sheet sheet(objects, options.columns);
    formats::XlsxWriter workbook(sheet.titles(), objects.size(), sheet.threads());
    io::make_in_order<formats::Deflated>(
        sheet.blocks(), sheet.threads(),
        [&](std::size_t block, formats::Deflated& rows, unsigned worker) {
            formats::XlsxRowWriter& writer = workbook.row_writer(worker);
            sheet.read_block(block, worker, [&](std::size_t row, Cells cells) {
                writer.begin_row(first_row + row);
                for (const ops::Sheet::Cell& cell : cells) writer.add(cell.column, cell.text, cell.type);
                writer.end_row();
            });
            rows = writer.take_rows();
        },
        [&](std::size_t block, formats::Deflated& rows) {
            workbook.append(std::move(rows));
            io::tell_progress(options.progress, block + 1, sheet.blocks());
        });

    std::vector<Diagnostic> warnings = sheet.warnings();
    for (Diagnostic& warning : workbook.warnings()) warnings.push_back(std::move(warning));
    TableReport report = report_of(std::move(warnings), options);
    std::move(workbook).finish(sink);
    return report;
}

TableReport write_as(TableFormat format, const io::Sink& sink, std::span<const Instance> objects,
                     const TableOptions& options) {
    return format == TableFormat::xlsx ? write_as_xlsx(sink, objects, options) : write_as_csv(sink, objects, options);
}

TableFormat table_format_for(const std::filesystem::path& path) {
    const std::string extension = text::to_lower(path_to_utf8(path.extension()));
    // CSV under these names would deceive a spreadsheet, or take the place of the model.
    for (const std::string_view other : {".xls", ".xlsm", ".xlsb", ".ods", ".ifc", ".ifczip", ".stp", ".step"}) {
        if (extension != other) continue;
        throw Error(ErrorKind::refused, text::concat("a table cannot be saved as ", other, "; use .xlsx or .csv"));
    }
    return extension == ".xlsx" ? TableFormat::xlsx : TableFormat::csv;
}

void require_good(const std::ostream& out) {
    if (!out) throw Error(ErrorKind::io, "cannot write the table");
}

void write_bytes(std::ostream& out, std::string_view bytes) {
    require_good(out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())));
}

}  // namespace

TableReport write_table(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    const io::Sink sink = [&](std::string_view bytes) { write_bytes(out, bytes); };
    TableReport report = write_as(options.format.value_or(TableFormat::csv), sink, objects, options);
    require_good(out.flush());
    return report;
}

TableReport write_table_file(const std::filesystem::path& path, std::span<const Instance> objects,
                             const TableOptions& options) {
    const TableFormat format = options.format ? *options.format : table_format_for(path);
    TableReport report;
    io::write_to_file(path, [&](const io::Sink& sink) { report = write_as(format, sink, objects, options); });
    return report;
}

std::string to_csv(std::span<const Instance> objects, const TableOptions& options) {
    std::string out;
    write_as_csv([&](std::string_view rows) { out += rows; }, objects, options);
    return out;
}

void write_csv(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    write_as_csv([&](std::string_view rows) { write_bytes(out, rows); }, objects, options);
    require_good(out.flush());
}

}  // namespace ifcstep
