#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ops/assign/edit_warnings.hpp"
#include "ops/assign/patterns.hpp"
#include "ops/assign/text_edits.hpp"
#include "ops/table/comparison.hpp"
#include "ops/table/originals.hpp"
#include "ops/table/table_header.hpp"
#include "query/reader.hpp"

namespace ifcstep::ops {

/// Collects the cells whose text is not the model's, and then keeps those that a person changed. That waits for the
/// whole table, since each number is read in the light of all the others.
class ChangedCells {
public:
    /// All must outlive it. `reader` has the header's addresses.
    ChangedCells(const TableHeader& header, const query::Reader& reader, TableStyle& style, EditWarnings& warnings)
        : header_(header), reader_(reader), style_(style), warnings_(warnings), patterns_(reader.size()) {}

    /// The reader has loaded `object`.
    void add(Origin origin, Instance object, const formats::TableCell& cell);
    /// Throws a `ReadError` for a cell that is changed and cannot be set.
    std::vector<TextEdit> take_edits();

    const Patterns& patterns() const noexcept { return patterns_; }
    /// What the untouched cells show of the table's units, once the edits are taken.
    NumberUnit unit() const noexcept;

private:
    struct Candidate {
        TextEdit edit;
        formats::CellType type;
        std::vector<Original> originals;
        /// Why it cannot be set, if so.
        std::optional<std::string> obstacle;
    };

    std::string text_of(std::size_t column, const query::Field& field, const formats::TableCell& cell,
                        std::string_view shown) const;
    std::optional<std::string> fault_of(const formats::TableCell& cell, std::string_view shown) const;
    void choose_copies(const query::Field& field, TextEdit& edit) const;
    void learn_number_style(std::size_t column, const query::Field& field, std::string_view cell, std::string shown);
    bool is_untouched(const Candidate& candidate);
    bool has_lost_decimal_marks() const;
    void warn_of_untouched(const TextEdit& edit, const Original& original, formats::CellState state);
    void check_edited(const Candidate& candidate) const;

    const TableHeader& header_;
    const query::Reader& reader_;
    TableStyle& style_;
    EditWarnings& warnings_;
    Patterns patterns_;
    std::vector<Candidate> candidates_;
    bool shows_project_units_ = false;
    bool shows_own_units_ = false;
    bool shows_other_code_page_ = false;
    bool lost_decimal_marks_ = false;
    /// Of the untouched numbers.
    bool keeps_decimal_comma_ = false;
    bool keeps_three_decimals_ = false;
};

}  // namespace ifcstep::ops
