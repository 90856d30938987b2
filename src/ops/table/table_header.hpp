#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/csv/reader.hpp"
#include "ops/table/row_matcher.hpp"

namespace ifcstep::ifc {

/// What the columns of an incoming table mean. Whether one is an attribute shows only as the rows go by,
/// since they may be of several entities.
class TableHeader {
public:
    enum class Role { key, entity, attribute, property, other };

    /// `table` stands at its header. Throws a `ReadError` for a column that is there twice.
    TableHeader(const CsvReader& table, const RowMatcher& matcher);

    /// Up to the last column that has a name.
    std::size_t size() const noexcept { return columns_.size(); }
    Role role(std::size_t column) const { return columns_[column].role; }
    /// A name for each column, empty where it is no field.
    std::vector<std::string> field_names() const;
    CellPlace place(std::size_t row, std::size_t column) const;

    /// Some row's entity has this attribute.
    void confirm(std::size_t column) { columns_[column].is_confirmed = true; }
    /// This row has text in a column that means nothing to its instance.
    void note_stray_text(std::size_t row, std::size_t column, Instance object);
    /// Judges the stray texts once all rows are read: a column of the user's own notes gets a warning, whereas a
    /// misspelt attribute, or a table with nothing but such columns, throws a `ReadError`.
    std::vector<Diagnostic> review(std::span<const Instance> objects) const;

private:
    struct StrayText {
        std::size_t row = 0;
        Instance object;
    };
    struct Column {
        std::string title;
        Role role = Role::other;
        bool is_confirmed = false;
        std::optional<StrayText> stray{};
    };

    CellPlace origin_;
    std::vector<Column> columns_;
};

}  // namespace ifcstep::ifc
