#include "ops/table/table_header.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/words.hpp"
#include "ifc/attributes.hpp"
#include "ops/table/cells.hpp"
#include "query/columns.hpp"
#include "query/fields.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

TableHeader::Role role_of_title(std::string_view title) {
    if (title.empty()) return TableHeader::Role::other;
    if (is_column_named(title, entity_column)) return TableHeader::Role::entity;
    return names_property(title) ? TableHeader::Role::property : TableHeader::Role::attribute;
}

/// `ObjectType` for `Object Type`.
std::string without_blanks(std::string title) {
    std::erase_if(title, text::is_blank);
    return title;
}

}  // namespace

TableHeader::TableHeader(const CsvReader& table, const RowMatcher& matcher) : origin_(table.place(0)) {
    std::unordered_set<std::string> seen;
    for (const std::string& cell : table.cells()) {
        const std::size_t column = columns_.size();
        const std::string title(unguarded(cell));
        const Role role = matcher.is_key(column) ? Role::key : role_of_title(title);
        columns_.push_back({title, role, role == Role::property});
        const std::string identity = role == Role::property ? title : text::loose_name(title);
        if (!title.empty() && !seen.insert(identity).second) {
            fail_at_cell(ErrorKind::syntax, place(origin_.row, column), "the header has this column twice");
        }
    }
    while (columns_.back().title.empty()) columns_.pop_back();
}

std::vector<std::string> TableHeader::field_names() const {
    std::vector<std::string> names(columns_.size());
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (role(column) == Role::property) names[column] = columns_[column].title;
        if (role(column) == Role::attribute) names[column] = without_blanks(columns_[column].title);
    }
    return names;
}

CellPlace TableHeader::place(std::size_t row, std::size_t column) const {
    return {origin_.file, row, column + 1, column < size() ? columns_[column].title : std::string_view()};
}

void TableHeader::note_stray_text(std::size_t row, std::size_t column, Instance object) {
    if (!columns_[column].stray) columns_[column].stray = {row, object};
}

std::vector<Diagnostic> TableHeader::review(std::span<const Instance> objects) const {
    const bool has_field = std::ranges::any_of(columns_, &Column::is_confirmed);
    std::vector<Diagnostic> warnings;
    for (std::size_t position = 0; position < columns_.size(); ++position) {
        const Column& column = columns_[position];
        if (!column.stray) continue;
        if (column.is_confirmed) {
            const Instance object = column.stray->object;
            fail_at_cell(ErrorKind::not_found, place(column.stray->row, position),
                         text::concat(detail::describe(object), " has no such attribute"));
        }
        const std::string cause = "this column is neither an attribute nor a Set.Property";
        const std::string hint = column.title.empty() ? "" : attribute_suggestion(column.title, objects);
        if (!hint.empty() || !has_field) fail_at_cell(ErrorKind::not_found, place(origin_.row, position), cause + hint);
        warnings.push_back(cell_diagnostic(Severity::warning, "table-column", place(origin_.row, position),
                                           cause + ", so it is skipped"));
    }
    return warnings;
}

}  // namespace ifcstep::ifc
