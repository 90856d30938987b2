#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/table_reader.hpp"

namespace ifcstep::ops {

inline constexpr std::size_t rows_between_reports = 256;

struct MatchedRows {
    /// Each once, with the number of its first row.
    std::vector<Instance> objects;
    std::vector<std::size_t> numbers;
    /// The rows that are not empty, repeated ones included.
    std::size_t count = 0;
};

/// Finds the instances that a table's rows are about. The GlobalId decides, since ids change from export to export;
/// the id serves instances that have none, and tells apart those that share one.
class RowMatcher {
public:
    /// Moves `table` to its header: the first row with a cell `GlobalId`, or else `id`. Throws a `ReadError` for none.
    RowMatcher(const Model& model, formats::TableReader& table);

    bool is_key(std::size_t column) const noexcept { return column == id_column_ || column == global_id_column_; }
    /// Reads the table through, and leaves it at its header again. Throws a `ReadError` unless each row has just one
    /// instance, and for two different rows about one. `progress` is only asked whether to go on.
    MatchedRows match_rows(const Progress& progress);

private:
    void seek_header();
    Instance match() const;
    formats::CellPlace key_place() const noexcept;
    std::string_view cell(std::optional<std::size_t> column) const;
    std::optional<Instance> find_by_id() const;

    const Model& model_;
    formats::TableReader& table_;
    std::optional<std::size_t> id_column_;
    std::optional<std::size_t> global_id_column_;
};

}  // namespace ifcstep::ops
