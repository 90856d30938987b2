#pragma once

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "query/reader.hpp"

namespace ifcstep::ops {

/// The titles and cells of a table on its way out, whatever its format.
class Sheet {
public:
    struct Cell {
        std::string text;
        bool is_number = false;
    };

    /// `paths` are `TableOptions::columns`. Throws as `write_table` does.
    Sheet(std::span<const Instance> objects, std::span<const std::string> paths);

    /// `id` and `GlobalId` come first.
    const std::vector<std::string>& titles() const noexcept { return titles_; }
    void load(Instance object) { reader_->load(object); }
    Cell cell(std::size_t column);
    /// Complete once all cells were asked for.
    std::vector<Diagnostic> warnings() const;

private:
    struct Findings {
        /// A property that the model has, though perhaps none of the rows.
        bool is_expected = false;
        bool is_in_some_row = false;
        const query::OwnUnit* foreign_unit = nullptr;
    };

    std::vector<std::string> titles_{"id", "GlobalId"};
    std::optional<query::Reader> reader_;
    std::vector<Findings> findings_;
    std::vector<Diagnostic> warnings_;
};

/// A number that a spreadsheet can hold.
bool is_finite_number(const Value& value);

}  // namespace ifcstep::ops
