#include "formats/spreadsheet/code_pages.hpp"

#include <algorithm>
#include <string>

#include "base/text/unicode.hpp"
#include "formats/csv/encoding.hpp"

namespace ifcstep::formats {
namespace {

char32_t take_character(std::string_view& text) { return text::take_utf8(text).value_or(text::replacement_character); }

/// Windows puts a `?` for each half of a surrogate pair.
std::string with_question_marks(std::string_view text, std::size_t marks_beyond_bmp) {
    std::string lossy;
    while (!text.empty()) {
        const char32_t code = take_character(text);
        if (is_in_windows_1252(code)) {
            text::append_utf8(lossy, code);
        } else {
            lossy.append(code > 0xFFFF ? marks_beyond_bmp : 1, '?');
        }
    }
    return lossy;
}

/// With `width` bytes for each character beyond ASCII.
bool has_other_letters(std::string_view cell, std::string_view original, std::size_t width) {
    constexpr char32_t first_accented_letter = 0xC0;
    bool is_no_typing = false;
    while (!original.empty() && !cell.empty()) {
        const char32_t before = take_character(original);
        const char32_t now = take_character(cell);
        if (now == before && (before < 0x80 || width == 1)) continue;
        if (before < 0x80 || (now < 0x80 && now != '?')) return false;
        if (now == '?') continue;
        if (width == 2 && !cell.empty()) take_character(cell);
        // One Western letter for another is an edit, and so is one sign for another.
        const auto is_letter = [](char32_t code) { return code >= first_accented_letter && code <= 0xFF; };
        is_no_typing |= !is_in_windows_1252(before) || (is_letter(before) && !is_letter(now));
    }
    return is_no_typing && original.empty() && cell.empty();
}

}  // namespace

bool is_damaged_by_windows_1252(std::string_view cell, std::string_view original) {
    return cell == utf8_from_windows_1252(original) || cell == with_question_marks(original, 1) ||
           cell == with_question_marks(original, 2);
}

bool is_in_other_code_page(std::string_view cell, std::string_view original) {
    return has_other_letters(cell, original, 1) || has_other_letters(cell, original, 2);
}

}  // namespace ifcstep::formats
