#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/cell_place.hpp"

namespace ifcstep::formats {

/// Reads Windows-1252.
std::string utf8_from_windows_1252(std::string_view bytes);
bool is_in_windows_1252(char32_t code);

/// Brings a table to UTF-8. Windows-1252 bears no mark, so it is decoded cell by cell, where a doubt has a place.
class CsvDecoder {
public:
    /// `content` must outlive it. Throws a `ReadError` for cut UTF-16.
    CsvDecoder(std::string_view content, std::string_view file);
    CsvDecoder(const CsvDecoder&) = delete;
    CsvDecoder& operator=(const CsvDecoder&) = delete;

    /// The table, without a byte-order mark, with its separators, quotes and line ends in ASCII.
    std::string_view text() const noexcept { return text_; }
    /// Throws a `ReadError` where encodings are mixed, or the code page is plainly another.
    void decode(std::string& cell, const CellPlace& place);
    /// Set once a cell was read as Windows-1252.
    const std::optional<Diagnostic>& guess() const noexcept { return guess_; }

private:
    std::string widened_;
    std::string_view text_;
    bool is_valid_utf8_ = false;
    bool has_utf8_ = false;
    std::optional<Diagnostic> guess_;
};

}  // namespace ifcstep::formats
