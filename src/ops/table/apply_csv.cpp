#include <ifcstep/plain_text.hpp>
#include <ifcstep/table.hpp>

#include <map>
#include <unordered_map>
#include <utility>

#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"
#include "ops/assign/text_edits.hpp"
#include "ops/table/cells.hpp"
#include "ops/table/comparison.hpp"
#include "ops/table/table_header.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace ifc {
namespace {

/// Reads the whole table before it edits, so that every cell is compared with the model as it was, and every
/// number is read in the light of all the others.
class CsvImport {
public:
    CsvImport(Model& model, std::string_view content, std::string_view file)
        : model_(model),
          table_(content, file),
          matcher_(model, table_),
          header_(table_, matcher_),
          fields_(header_.field_names()),
          numbers_(table_.separator() == ';' ? ',' : '.') {}

    CsvReport run() {
        CsvReport report;
        for (; table_.next(); ++report.rows) read_row();
        report.warnings = header_.review(objects_);
        if (table_.encoding_guess()) report.warnings.push_back(*table_.encoding_guess());
        drop_untouched_cells(report.warnings);
        try {
            apply_text_edits(model_, edits_, fields_, numbers_);
        } catch (const TextEditError& error) {
            fail_at_cell(error.kind(), place_of(error.edit()), error.what());
        }
        report.changed_cells = edits_.size();
        return report;
    }

private:
    struct SeenRow {
        std::size_t row = 0;
        std::size_t digest = 0;
    };

    std::size_t row() const { return table_.place(0).row; }
    CellPlace place_of(std::size_t edit) const { return header_.place(edit_rows_[edit], edits_[edit].column); }

    void read_row() {
        const std::vector<std::string>& cells = table_.cells();
        for (std::size_t column = header_.size(); column < cells.size(); ++column) {
            if (cells[column].empty()) continue;
            fail_at_cell(ErrorKind::syntax, table_.place(column),
                         "the row has more cells than the header; a cell with a separator in it needs quotes");
        }
        const Instance object = matcher_.match();
        if (is_repeated(object)) return;
        objects_.push_back(object);
        fields_.load(object);
        // Cells that a short row lacks are left alone, which is the safe reading.
        for (std::size_t column = 0; column < std::min(cells.size(), header_.size()); ++column) {
            read_cell(object, column, cells[column]);
        }
    }

    bool is_repeated(Instance object) {
        std::size_t digest = 0;
        for (const std::string& cell : table_.cells()) digest = digest * 31 + std::hash<std::string>()(cell);
        const auto [earlier, is_new] = seen_.try_emplace(object, SeenRow{row(), digest});
        if (earlier->second.digest != digest) {
            fail_at_cell(ErrorKind::refused, matcher_.key_place(),
                         text::concat("row ", earlier->second.row, " is about #", object.id(), " too, and differs"));
        }
        return !is_new;
    }

    void read_cell(Instance object, std::size_t column, const std::string& cell) {
        using Role = TableHeader::Role;
        const Role role = header_.role(column);
        if (role == Role::key) return;
        if (role == Role::entity) return check_entity(object, column, cell);

        const std::optional<Value> stored = role == Role::other ? std::nullopt : fields_.value(column);
        if (stored) header_.confirm(column);
        if (!stored && cell.empty()) return;
        if (!stored && role != Role::property) return header_.note_stray_text(row(), column, object);
        compare(column, cell, stored.value_or(Value()));
    }

    void check_entity(Instance object, std::size_t column, const std::string& cell) const {
        if (cell.empty() || object.is_a(cell) || text::equals_ignoring_case(cell, object.type_name())) return;
        fail_at_cell(ErrorKind::refused, header_.place(row(), column),
                     "a table cannot change the entity of " + detail::describe(object));
    }

    void compare(std::size_t column, const std::string& cell, const Value& stored) {
        const bool unsets = cell.empty() || cell == "$";
        if (unsets && stored.unwrapped().is_null()) return;
        const std::string_view text = unguarded(cell);
        const std::string plain = to_plain_text(stored);
        if (is_finite_number(stored) || (stored.is_null() && holds_numbers(column))) learn_from(text, plain);
        if (text == plain) return;
        if (is_spreadsheet_error(cell)) {
            fail_at_cell(ErrorKind::refused, header_.place(row(), column),
                         "the cell holds the spreadsheet error " + cell);
        }
        edits_.push_back({fields_.field(column), column, unsets ? std::nullopt : std::optional(std::string(text))});
        edit_rows_.push_back(row());
    }

    bool holds_numbers(std::size_t column) const {
        const std::optional<Field>& example = fields_.example(column);
        return example && is_finite_number(example->value);
    }

    /// A cell that still has the stored digits shows the decimal mark, even if it is `1,234`.
    void learn_from(std::string_view number, std::string stored) {
        const std::size_t point = stored.find('.');
        if (point != std::string::npos) {
            stored[point] = last_mark(number);
            if (number == stored) return numbers_.learn_decimal_mark(stored[point]);
        }
        numbers_.learn_from(number);
    }

    /// Keeps the edits that a person made. Each kind of damage gets one warning, at its first cell.
    void drop_untouched_cells(std::vector<Diagnostic>& warnings) {
        std::vector<CellState> states;
        std::map<CellState, std::size_t> counts;
        for (const TextEdit& edit : edits_) {
            ++counts[states.emplace_back(compare_cell(edit.text.value_or(""), edit.field.value, numbers_))];
        }
        std::size_t kept = 0;
        for (std::size_t i = 0; i < edits_.size(); ++i) {
            if (states[i] == CellState::edited) {
                if (kept != i) edits_[kept] = std::move(edits_[i]);
                edit_rows_[kept++] = edit_rows_[i];
            } else if (states[i] != CellState::same && counts[states[i]] > 0) {
                warnings.push_back(damage_warning(i, states[i], std::exchange(counts[states[i]], 0)));
            }
        }
        edits_.resize(kept);
    }

    Diagnostic damage_warning(std::size_t edit, CellState state, std::size_t count) const {
        return cell_diagnostic(
            Severity::warning, "table-damage", place_of(edit),
            text::concat('\'', edits_[edit].text.value_or(""), "' is the model's '",
                         to_plain_text(edits_[edit].field.value), "' ", explanation(state),
                         ", so the model keeps its value", count > 1 ? text::concat(" (", count, " such cells)") : ""));
    }

    Model& model_;
    CsvReader table_;
    RowMatcher matcher_;
    TableHeader header_;
    FieldReader fields_;
    NumberStyle numbers_;
    std::vector<Instance> objects_;
    std::unordered_map<Instance, SeenRow> seen_;
    std::vector<TextEdit> edits_;
    std::vector<std::size_t> edit_rows_;
};

}  // namespace
}  // namespace ifc

CsvReport apply_csv(Model& model, std::string_view content, std::string_view file_name) {
    return ifc::CsvImport(model, content, file_name).run();
}

}  // namespace ifcstep
