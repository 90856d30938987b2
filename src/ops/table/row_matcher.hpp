#pragma once

#include <ifcstep/model.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>

#include "formats/csv/reader.hpp"

namespace ifcstep::ifc {

/// Finds the instance that a row is about. The GlobalId decides, since ids change from export to export; the id
/// serves instances that have none, and tells apart those that share one.
class RowMatcher {
public:
    /// `table` stands at its header.
    RowMatcher(const Model& model, const CsvReader& table);

    bool is_key(std::size_t column) const noexcept { return column == id_column_ || column == global_id_column_; }
    /// Of the current row.
    CellPlace key_place() const noexcept;
    /// The current row's instance. Throws a `ReadError` unless there is just one.
    Instance match();

private:
    std::string_view cell(std::optional<std::size_t> column) const;
    std::optional<Instance> find_by_id() const;
    bool is_shared(const std::string& global_id);

    const Model& model_;
    const CsvReader& table_;
    std::optional<std::size_t> id_column_;
    std::optional<std::size_t> global_id_column_;
    std::optional<std::unordered_set<std::string>> shared_global_ids_;
};

}  // namespace ifcstep::ifc
