#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace ifcstep::formats {

struct CsvDialect {
    char separator = ',';
    bool decimal_comma = false;
    bool byte_order_mark = false;
};

/// Appends rows to a text, so that no spreadsheet runs a cell as a formula.
class CsvWriter {
public:
    /// `out` must outlive it, and may be emptied between rows. Throws an `Error` for an unusual separator.
    CsvWriter(std::string& out, const CsvDialect& dialect);

    /// With an apostrophe before it if it could be a formula, is `$`, or already looks guarded.
    void add_text(std::string_view text);
    /// `number` has a decimal point, if any.
    void add_number(std::string_view number);
    void add_empty(std::size_t cells);
    void end_row();

private:
    void add_cell(std::string_view cell);
    bool needs_quotes(std::string_view cell) const;

    std::string& out_;
    CsvDialect dialect_;
    /// The bytes that put a cell in quotes.
    std::array<bool, 256> is_special_{};
    bool is_row_empty_ = true;
};

/// A cell without the apostrophe that `add_text` puts before it. Any other leading apostrophe is the user's own.
std::string_view unguarded(std::string_view cell);

}  // namespace ifcstep::formats
