#pragma once

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/table_reader.hpp"
#include "ops/table/row_matcher.hpp"
#include "query/resolver.hpp"

namespace ifcstep::ops {

/// What the columns of an incoming table mean.
class TableHeader {
public:
    enum class Role {
        key,
        entity,
        value,
        ambiguous,  ///< It fits several properties, so it may only repeat what one of them holds.
        read_only,
        unknown,  ///< The user's own notes, or a misspelt attribute.
    };

    struct Column {
        std::string title;
        Role role = Role::unknown;
        query::Resolution resolution{};
        /// Positions among `addresses()`: other properties that the title fits, and that have no column of their own.
        std::vector<std::size_t> aliases{};
        /// The numbers that other columns give to properties of this column's name.
        std::vector<std::size_t> numbered_copies{};
    };

    /// `table` stands at its header. Throws a `ReadError` for a column that is there twice.
    TableHeader(formats::TableReader& table, const RowMatcher& matcher, query::Resolver& resolver);

    /// Up to the last column that has a title.
    std::size_t size() const noexcept { return columns_.size(); }
    const Column& operator[](std::size_t column) const { return columns_[column]; }
    /// One for each column, and then the aliases.
    const std::vector<query::Address>& addresses() const noexcept { return addresses_; }

    formats::CellPlace place(std::size_t row, std::size_t column) const;
    formats::CellPlace title_place(std::size_t column) const { return place(origin_.row, column); }

    /// For a column of `Role::unknown` that has text in it. Throws a `ReadError` if it looks like a misspelt
    /// attribute, or if the table has nothing but such columns.
    Diagnostic skip_unknown(std::size_t column) const;

private:
    Column read_title(std::string title, std::string_view padded) const;
    void find_aliases();
    void find_numbered_copies();

    formats::CellPlace origin_;
    query::Resolver& resolver_;
    std::vector<Column> columns_;
    std::vector<query::Address> addresses_;
};

}  // namespace ifcstep::ops
