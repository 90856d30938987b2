#include <ifcstep/table.hpp>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "base/job.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/csv/reader.hpp"
#include "formats/xlsx/reader.hpp"
#include "ops/assign/path_checks.hpp"
#include "ops/table/changed_cells.hpp"
#include "ops/table/table_header.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace ops {
namespace {

/// Goes through the table twice: the rows' objects say what the titles mean, and only then can cells be compared.
/// Nothing is edited before the end, so every cell is compared with the model as it was.
class TableImport {
public:
    TableImport(Model& model, formats::TableReader& table, const ImportOptions& options)
        : model_(model),
          table_(table),
          options_(options),
          matcher_(model, table_),
          rows_(matcher_.match_rows(options.progress)),
          names_(model),
          resolver_(model, rows_.objects, names_),
          header_(table_, matcher_, resolver_),
          reader_(model, header_.addresses()),
          style_{table_.traits(), formats::NumberStyle(table_.traits().usual_decimal_mark)},
          cells_(header_, reader_, style_, warnings_) {}

    CsvReport run() {
        for (std::size_t next = 0; next < rows_.objects.size() && table_.next();) {
            if (rows_.numbers[next] != row()) continue;
            if (next % rows_between_reports == 0) io::tell_progress(options_.progress, next, rows_.objects.size());
            read_row(rows_.objects[next++]);
        }
        io::tell_progress(options_.progress, rows_.objects.size(), rows_.objects.size());
        CsvReport report{.rows = rows_.count, .changed_cells = 0, .warnings = {}};
        for (const std::size_t column : unknown_in_use_) report.warnings.push_back(header_.skip_unknown(column));
        for (Diagnostic& warning : table_.warnings()) report.warnings.push_back(std::move(warning));

        std::vector<TextEdit> edits = cells_.take_edits();
        drop_repeated_edits(edits);
        warn_of_titles(edits, report);
        const InvalidValues invalid = options_.refuse_invalid ? InvalidValues::refuse : InvalidValues::warn;
        try {
            apply_text_edits(
                edits, {model_, reader_, cells_.patterns(), &names_, style_.numbers, cells_.unit(), invalid, false},
                warnings_);
        } catch (const TextEditError& error) {
            formats::fail_at_cell(error.kind(), place_of(error.origin()), error.what());
        }
        for (const EditWarnings::Warning& warning : warnings_.all()) {
            report.warnings.push_back(
                formats::cell_diagnostic(Severity::warning, warning.rule, place_of(warning.origin), warning.message()));
        }
        report.changed_cells = edits.size();
        return report;
    }

private:
    std::size_t row() const { return table_.place(0).row; }
    formats::CellPlace place_of(Origin origin) const { return header_.place(origin.row, origin.column); }

    void read_row(Instance object) {
        for (std::size_t column = header_.size(); column < table_.size(); ++column) {
            if (text::trimmed(table_.cell(column).text).empty()) continue;
            if (!style_.is_workbook) {
                formats::fail_at_cell(
                    ErrorKind::syntax, table_.place(column),
                    "the row has more cells than the header; a cell with a separator in it needs quotes");
            }
            warnings_.add("table-column", header_.size(), {row(), column},
                          [] { return "the cell's column has no title, so it is skipped"; });
        }
        reader_.load(object);
        // Cells that a short row lacks are left alone, which is the safe reading.
        for (std::size_t column = 0; column < std::min(table_.size(), header_.size()); ++column) {
            read_cell(object, {row(), column}, table_.cell(column));
        }
    }

    void read_cell(Instance object, Origin origin, const formats::TableCell& cell) {
        using Role = TableHeader::Role;
        const Role role = header_[origin.column].role;
        if (role == Role::entity) {
            check_entity(object, origin, text::trimmed(cell.text));
        } else if (role == Role::unknown) {
            if (!cell.text.empty()) unknown_in_use_.insert(origin.column);
        } else if (role != Role::key) {
            cells_.add(origin, object, cell);
        }
    }

    void check_entity(Instance object, Origin origin, std::string_view cell) const {
        if (cell.empty() || object.is_a(cell) || text::equals_ignoring_case(cell, object.type_name())) return;
        formats::fail_at_cell(ErrorKind::refused, place_of(origin),
                              "a table cannot change the entity of " + detail::describe(object));
    }

    /// Several rows reach one value through `type.Name`, and two columns through `Mark[2]` and `Mark`.
    void drop_repeated_edits(std::vector<TextEdit>& edits) const {
        const auto is_direct = [](const query::Address& each) {
            const query::PropertyName* name = each.property();
            return each.steps.empty() &&
                   (name == nullptr || (name->ordinal == 0 && name->part != PropertyPart::set_point));
        };
        if (std::ranges::all_of(header_.addresses(), is_direct)) return;
        std::map<std::pair<Instance, std::string>, std::pair<std::size_t, std::optional<std::string>>> firsts;
        std::erase_if(edits, [&](const TextEdit& edit) {
            const std::string target = target_of(edit);
            const auto [first, is_new] = firsts.try_emplace({edit.owner, target}, edit.origin.row, edit.text);
            if (first->second.second != edit.text) {
                formats::fail_at_cell(ErrorKind::refused, place_of(edit.origin),
                                      text::concat("row ", first->second.first, " gives the same value of ",
                                                   detail::describe(edit.owner), " another text"));
            }
            return !is_new;
        });
    }

    /// One spelling for all paths to one value of the edit's owner.
    std::string target_of(const TextEdit& edit) const {
        query::Target target = reader_.address(edit.origin.column).target;
        if (auto* name = std::get_if<query::PropertyName>(&target)) {
            name->ordinal = edit.entry ? edit.entry->ordinal : 0;
            if (name->part == PropertyPart::set_point) name->part = PropertyPart::value;
        }
        return query::spell({{}, std::move(target)}, query::Quoting::all);
    }

    void warn_of_titles(const std::vector<TextEdit>& edits, CsvReport& report) {
        std::set<std::size_t> edited;
        for (const TextEdit& edit : edits) edited.insert(edit.origin.column);
        for (const std::size_t column : edited) {
            if (const auto doubt = doubt_about(resolver_, header_[column].title, header_[column].resolution)) {
                report.warnings.push_back(
                    formats::cell_diagnostic(Severity::warning, "path", header_.title_place(column), *doubt));
            }
        }
    }

    Model& model_;
    formats::TableReader& table_;
    const ImportOptions& options_;
    RowMatcher matcher_;
    MatchedRows rows_;
    query::Catalog names_;
    query::Resolver resolver_;
    TableHeader header_;
    query::Reader reader_;
    TableStyle style_;
    EditWarnings warnings_;
    ChangedCells cells_;
    std::set<std::size_t> unknown_in_use_;
};

std::unique_ptr<formats::TableReader> open_table(std::string_view content, std::string_view file,
                                                 const ImportOptions& options) {
    if (formats::looks_like_workbook(content))
        return std::make_unique<formats::XlsxReader>(content, file, options.sheet, options.progress);
    return std::make_unique<formats::CsvReader>(content, file);
}

}  // namespace
}  // namespace ops

CsvReport apply_table(Model& model, std::string_view content, std::string_view file_name,
                      const ImportOptions& options) {
    return io::within_memory(
        [&] { return ops::TableImport(model, *ops::open_table(content, file_name, options), options).run(); });
}

}  // namespace ifcstep
