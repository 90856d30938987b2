#include "ops/table/changed_cells.hpp"

#include <algorithm>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "formats/csv/writer.hpp"
#include "formats/spreadsheet/error_cells.hpp"
#include "ops/assign/path_checks.hpp"
#include "ops/table/sheet.hpp"
#include "ops/table/typed_cells.hpp"

namespace ifcstep::ops {
namespace {

using formats::CellState;
using formats::CellType;

std::string quoted_cell(std::string_view cell) { return text::concat('\'', text::shortened(cell), '\''); }

bool has_non_ascii(std::string_view cell) {
    return std::ranges::any_of(cell, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; });
}

}  // namespace

void ChangedCells::add(Origin origin, Instance object, const formats::TableCell& cell) {
    using Role = TableHeader::Role;
    const std::size_t column = origin.column;
    const TableHeader::Column& title = header_[column];
    query::Field field = reader_.field(column);
    patterns_.consider(column, field);
    if (cell.type == CellType::covered) return;
    const bool unsets = style_.is_workbook ? text::trimmed(cell.text).empty() : cell.text.empty() || cell.text == "$";
    const bool is_ambiguous = title.role == Role::ambiguous;
    if (unsets && !is_ambiguous && !field.has_value()) return;

    const std::string shown = reader_.text(column, field).value_or("");
    const std::string text = text_of(column, field, cell, shown);
    learn_number_style(column, field, text, shown);
    if (text == shown && !is_ambiguous && field.unit == nullptr) return;

    const query::Address& address = reader_.address(column);
    const query::PropertyName* name = address.property();
    const bool can_be_made = field.owner && name != nullptr && (name->ordinal == 0 || field.property != nullptr);
    if (!field.owner) field.owner = object;
    Candidate candidate{
        {origin, field, unsets ? std::nullopt : std::optional(text)}, unsets ? CellType::untyped : cell.type, {}, {}};
    candidate.originals = originals_of(header_[column], reader_, column, field);
    if (unsets && candidate.originals.empty()) return;

    if (is_ambiguous) {
        candidate.obstacle = query::describe_ambiguity(title.title, title.resolution);
    } else if (std::optional<std::string> fault = fault_of(cell, shown)) {
        candidate.obstacle = std::move(fault);
    } else if (!field.exists && !can_be_made) {
        candidate.obstacle = describe_dead_end(object, address);
    } else if (!style_.is_workbook && text != shown && cell.text.starts_with('\'') &&
               formats::is_error_cell(cell.text.substr(1))) {
        candidate.edit.text = cell.text.substr(1);
    }
    choose_copies(field, candidate.edit);
    candidates_.push_back(std::move(candidate));
}

std::string ChangedCells::text_of(std::size_t column, const query::Field& field, const formats::TableCell& cell,
                                  std::string_view shown) const {
    if (!style_.is_workbook) return std::string(formats::unguarded(cell.text));
    if (cell.type == CellType::boolean && field.value.unwrapped().is_boolean()) return text::to_lower(cell.text);
    if (cell.type != CellType::date && cell.number.empty()) return std::string(cell.text);
    return text_of_formatted_cell(cell, reader_.address(column), field, patterns_.of(column), shown);
}

std::optional<std::string> ChangedCells::fault_of(const formats::TableCell& cell, std::string_view shown) const {
    if (style_.is_workbook) return fault_of_typed_cell(cell, shown);
    if (!formats::is_error_cell(cell.text)) return std::nullopt;
    return text::concat("the cell holds the spreadsheet error ", cell.text, "; write '", cell.text, " for that text");
}

/// A cell stands for its own property, and for those of the same name that the table does not show. The leaves of a
/// door are no such duplicates.
void ChangedCells::choose_copies(const query::Field& field, TextEdit& edit) const {
    if (field.copies.size() < 2 || reader_.address(edit.origin.column).property()->ordinal != 0) return;
    const std::vector<std::size_t>& numbered = header_[edit.origin.column].numbered_copies;
    if (field.property->kind != PropertyKind::attribute) {
        // An object's own property takes the place of all that its type has under the name.
        if (numbered.empty() || field.property->set->is_inherited()) return;
        for (std::size_t ordinal = 1; ordinal < field.copies.size(); ++ordinal) {
            if (std::ranges::find(numbered, ordinal) == numbered.end()) edit.ordinals.push_back(ordinal);
        }
    }
    edit.ordinals.push_back(field.copies.size());
}

/// A cell that still has the stored digits shows the decimal mark, even if it is `1,234`. A workbook's numbers have a
/// point, whatever its texts show.
void ChangedCells::learn_number_style(std::size_t column, const query::Field& field, std::string_view cell,
                                      std::string shown) {
    const std::optional<Pattern>& pattern = patterns_.of(column);
    if (!field.is_computed_number() &&
        !is_finite_number(field.value.is_null() && pattern ? pattern->entry.value : field.value))
        return;
    if (const std::size_t point = shown.find('.'); point != std::string::npos) {
        shown[point] = formats::last_mark(cell);
        if (cell == shown) {
            keeps_decimal_comma_ |= shown[point] == ',';
            keeps_three_decimals_ |= shown.size() - point - 1 == formats::digits_in_group;
            if (!style_.is_workbook) style_.numbers.learn_decimal_mark(shown[point]);
            return;
        }
    }
    if (!style_.is_workbook) style_.numbers.learn_from(cell);
}

std::vector<TextEdit> ChangedCells::take_edits() {
    lost_decimal_marks_ = has_lost_decimal_marks();
    std::erase_if(candidates_, [this](const Candidate& candidate) { return is_untouched(candidate); });
    std::vector<TextEdit> edits;
    for (Candidate& candidate : candidates_) {
        const Origin origin = candidate.edit.origin;
        if (header_[origin.column].role == TableHeader::Role::read_only) {
            warnings_.add("table-column", origin.column, origin, [&] {
                const query::Address& address = reader_.address(origin.column);
                return "the cell differs from the model, and is skipped: " +
                       why_read_only(address).value_or("to set it, the title must be just " + address.text);
            });
            continue;
        }
        check_edited(candidate);
        edits.push_back(std::move(candidate.edit));
    }
    candidates_.clear();
    return edits;
}

bool ChangedCells::is_untouched(const Candidate& candidate) {
    const std::string cell = candidate.edit.text.value_or("");
    for (const Original& original : candidate.originals) {
        const CellState state = compare_cell({cell, candidate.type}, original, style_);
        if (state == CellState::edited) continue;
        if (state == CellState::regrouped && !lost_decimal_marks_) continue;
        shows_project_units_ |= original.is_converted;
        shows_own_units_ |= original.source == Original::Source::own_unit;
        shows_other_code_page_ |= state == CellState::other_code_page;
        warn_of_untouched(candidate.edit, original, state);
        return true;
    }
    return false;
}

/// 2.375 to 2375 is also how a person corrects a unit. But a spreadsheet does it to every such number and to no
/// other, and not where the comma is the mark of both the numbers and, by its semicolons, the spreadsheet.
bool ChangedCells::has_lost_decimal_marks() const {
    if (keeps_three_decimals_ || (keeps_decimal_comma_ && style_.numbers.usual_decimal_mark() == ',')) return false;
    return std::ranges::none_of(candidates_, [&](const Candidate& candidate) {
        if (candidate.originals.empty() || !candidate.edit.text) return false;
        const Original& original = candidate.originals.front();
        const std::string& cell = *candidate.edit.text;
        const auto before = formats::NumberReadings(original.text).with_decimal_point;
        const auto now = formats::NumberReadings(cell).with(formats::last_mark(cell));
        return before && now && now->real == formats::rounded(1000 * before->real, 15) &&
               compare_cell({cell, candidate.type}, original, style_) == CellState::edited;
    });
}

void ChangedCells::warn_of_untouched(const TextEdit& edit, const Original& original, CellState state) {
    const auto cell = [&] { return quoted_cell(edit.text.value_or("")); };
    if (original.source == Original::Source::own_unit) {
        warnings_.add("unit", 1, edit.origin, [&] {
            return text::concat(cell(),
                                " is the value in the property's own unit, so the model keeps it; write the project's "
                                "unit after a number to mean that");
        });
    } else if (original.source == Original::Source::namesake) {
        warnings_.add("table-column", edit.origin.column, edit.origin, [&] {
            return text::concat(cell(), " is the value of another property with such a name, so nothing is set");
        });
    } else if (state != CellState::same) {
        warnings_.add("table-damage", static_cast<std::size_t>(state), edit.origin, [&] {
            return text::concat(cell(), " is the model's ", quoted_cell(original.text), ' ',
                                formats::explanation(state), ", so the model keeps its value");
        });
    }
}

void ChangedCells::check_edited(const Candidate& candidate) const {
    const TextEdit& edit = candidate.edit;
    const formats::CellPlace place = header_.place(edit.origin.row, edit.origin.column);
    if (candidate.obstacle) {
        const query::Address& address = reader_.address(edit.origin.column);
        const bool is_missing = candidate.originals.empty() && address.attribute() != nullptr && address.steps.empty();
        formats::fail_at_cell(is_missing ? ErrorKind::not_found : ErrorKind::refused, place, *candidate.obstacle);
    }
    if (shows_other_code_page_ && has_non_ascii(edit.text.value_or(""))) {
        formats::fail_at_cell(ErrorKind::syntax, place,
                              "the table's other cells show that it is not in Windows-1252; save it as UTF-8");
    }
}

NumberUnit ChangedCells::unit() const noexcept {
    if (shows_own_units_ == shows_project_units_) return NumberUnit::project_or_error;
    return shows_own_units_ ? NumberUnit::own_with_warning : NumberUnit::project;
}

}  // namespace ifcstep::ops
