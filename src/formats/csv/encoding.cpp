#include "formats/csv/encoding.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/encoding.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::formats {
namespace {

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

/// Western text has an accent here and there. Cyrillic, Greek and East Asian text is high bytes throughout.
bool looks_like_other_code_page(std::string_view cell) {
    constexpr std::ptrdiff_t enough_to_tell = 8;
    if (cell.find_first_of("\x81\x8D\x8F\x90\x9D") != std::string_view::npos) return true;
    const std::ptrdiff_t high = std::ranges::count_if(cell, is_beyond_ascii);
    return high >= enough_to_tell && high > 2 * std::ranges::count_if(cell, text::is_letter);
}

/// Whether a cell that is not UTF-8 has some all the same. Only the usual characters count, since Windows-1252
/// can spell rarer ones by chance: a sharp s before a closing quote is a letter of N'Ko.
bool has_some_utf8(std::string_view cell) {
    while (!cell.empty()) {
        const char32_t code = text::take_utf8(cell).value_or(0);
        if ((code >= 0xA0 && code < 0x180) || (code >= 0x2000 && code < 0x2100)) return true;
    }
    return false;
}

}  // namespace

std::string utf8_from_windows_1252(std::string_view bytes) {
    std::string utf8;
    for (const char byte : bytes) text::append_utf8(utf8, text::from_windows_1252(static_cast<unsigned char>(byte)));
    return utf8;
}

bool is_in_windows_1252(char32_t code) {
    if (code < 0x80 || (code >= 0xA0 && code <= 0xFF)) return true;
    for (unsigned char byte = 0x80; byte < 0xA0; ++byte) {
        if (text::from_windows_1252(byte) == code) return true;
    }
    return false;
}

CsvDecoder::CsvDecoder(std::string_view content, std::string_view file) : text_(content) {
    if (const std::optional<text::WideEncoding> wide = text::detect_wide_encoding(content)) {
        if (text::append_from_wide(widened_, content, *wide) != content.size()) {
            fail_on_table(file, "the table is cut off in the middle of a character");
        }
        text_ = widened_;
        has_utf8_ = true;
    }
    if (text_.starts_with(text::utf8_bom)) {
        text_.remove_prefix(text::utf8_bom.size());
        has_utf8_ = true;
    }
    is_valid_utf8_ = text::is_utf8(text_);
}

void CsvDecoder::decode(std::string& cell, const CellPlace& place) {
    if (is_valid_utf8_ || std::ranges::none_of(cell, is_beyond_ascii)) return;
    const bool is_utf8 = text::is_utf8(cell);
    if (is_utf8 ? guess_.has_value() : has_utf8_ || has_some_utf8(cell)) {
        const CellPlace stray = is_utf8 ? CellPlace{place.file, guess_->line, guess_->column} : place;
        fail_at_cell(ErrorKind::syntax, stray, "the table mixes two encodings here; save the table as UTF-8");
    }
    if (is_utf8) {
        has_utf8_ = true;
        return;
    }
    if (looks_like_other_code_page(cell)) {
        fail_at_cell(ErrorKind::syntax, place,
                     "the encoding is neither UTF-8 nor Windows-1252; save the table as UTF-8");
    }
    cell = utf8_from_windows_1252(cell);
    if (guess_) return;
    guess_ = cell_diagnostic(Severity::warning, "table-encoding", place,
                             text::concat("the table is not UTF-8, so it is read as Windows-1252: '", cell, '\''));
}

}  // namespace ifcstep::formats
