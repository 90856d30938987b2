#include "base/text/base_letters.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::text {
namespace {

/// Every `stride`-th character from `first` to `last`. Their bases rise by `step`, and a mark has the base 0.
struct LetterRun {
    char32_t first;
    char32_t last;
    char32_t base;
    std::uint8_t stride;
    std::uint8_t step;
};

constexpr LetterRun letter_runs[] = {
#include "base/text/base_letters.inc"
};

char32_t base_letter_of(char32_t code) {
    const LetterRun* run = std::ranges::lower_bound(letter_runs, code, {}, &LetterRun::last);
    if (run == std::end(letter_runs) || code < run->first || (code - run->first) % run->stride != 0) return code;
    return run->base + (code - run->first) / run->stride * run->step;
}

void append_hangul_letters(std::string& out, char32_t syllable_number) {
    constexpr char32_t vowels = 21;
    constexpr char32_t finals = 28;
    append_utf8(out, 0x1100 + syllable_number / (vowels * finals));
    append_utf8(out, 0x1161 + syllable_number / finals % vowels);
    if (syllable_number % finals != 0) append_utf8(out, 0x11A7 + syllable_number % finals);
}

}  // namespace

std::string base_letters(std::string_view text) {
    std::string letters;
    while (!text.empty()) {
        const char32_t code = take_utf8(text).value_or(replacement_character);
        if (code < 0x80) {
            letters += to_lower(static_cast<char>(code));
        } else if (code == 0xDF || code == 0x1E9E) {
            letters += "ss";
        } else if (code >= 0xAC00 && code <= 0xD7A3) {
            append_hangul_letters(letters, code - 0xAC00);
        } else if (const char32_t base = base_letter_of(code); base != 0) {
            append_utf8(letters, base);
        }
    }
    return letters;
}

}  // namespace ifcstep::text
