#include "ops/anonymize/text/folding.hpp"

#include <array>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::anonymizing {
namespace {

enum class Letter { gap, lower, upper, digit, ideograph, accent };

struct FoldedLetter {
    char32_t code = ' ';
    Letter kind = Letter::gap;
};

struct AccentedLetters {
    char32_t first;
    std::string_view plain;
};

constexpr auto accented_letters = std::to_array<AccentedLetters>({
    {0xC0,
     "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuytyAaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"
     "GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlLlLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"},
    {0x1A0, "Oo"},
    {0x1AF, "Uu"},
    {0x218, "SsTt"},
    {0x1EA0, "AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEeEeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy"},
});

constexpr char32_t first_ideograph = 0x3040;

constexpr FoldedLetter fold_ascii(char c) noexcept {
    if (text::is_lower(c)) return {static_cast<char32_t>(c), Letter::lower};
    if (text::is_upper(c)) return {static_cast<char32_t>(text::to_lower(c)), Letter::upper};
    return text::is_digit(c) ? FoldedLetter{static_cast<char32_t>(c), Letter::digit} : FoldedLetter();
}

/// Capitals drop the accents, and have one sigma.
char32_t plain_greek(char32_t code) noexcept {
    constexpr std::u32string_view marked =
        U"\u0386\u0388\u0389\u038A\u038C\u038E\u038F"
        U"\u03AC\u03AD\u03AE\u03AF\u03CC\u03CD\u03CE\u03C2";
    constexpr std::u32string_view plain =
        U"\u0391\u0395\u0397\u0399\u039F\u03A5\u03A9"
        U"\u03B1\u03B5\u03B7\u03B9\u03BF\u03C5\u03C9\u03C3";
    const std::size_t found = marked.find(code);
    return found == std::u32string_view::npos ? code : plain[found];
}

FoldedLetter fold_other(char32_t code) noexcept {
    const auto is_within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
    for (const auto& [first, plain] : accented_letters) {
        if (code >= first && code - first < plain.size()) return fold_ascii(plain[code - first]);
    }
    if (is_within(0x300, 0x36F) || code == 0xAD) return {code, Letter::accent};
    if (code < 0xC0 || is_within(0x2000, first_ideograph - 1)) return {};
    // The wide forms of ASCII.
    if (is_within(0xFF01, 0xFF5E)) return fold_ascii(static_cast<char>(code - 0xFEE0));
    if (code >= first_ideograph) return {code, Letter::ideograph};
    code = plain_greek(code);
    // The capitals of Greek, Cyrillic and Armenian.
    if (is_within(0x391, 0x3AB) || is_within(0x410, 0x42F)) return {code + 0x20, Letter::upper};
    if (is_within(0x400, 0x40F)) return {code + 0x50, Letter::upper};
    if (is_within(0x531, 0x556)) return {code + 0x30, Letter::upper};
    const bool is_paired = is_within(0x48A, 0x4BF) || is_within(0x4D0, 0x52F) || is_within(0x1E00, 0x1E95);
    return is_paired && code % 2 == 0 ? FoldedLetter{code + 1, Letter::upper} : FoldedLetter{code, Letter::lower};
}

/// `next` tells the last capital of `XMLFile` from the others.
constexpr bool starts_word(Letter before, Letter letter, char next) noexcept {
    if (before == Letter::upper && letter == Letter::upper) return text::is_lower(next);
    return letter == Letter::ideograph || (letter != before && !(before == Letter::upper && letter == Letter::lower));
}

}  // namespace

void fold(std::string_view utf8, std::string& folded, std::vector<Origin>* origins) {
    constexpr char32_t sharp_s = 0xDF;
    folded.clear();
    if (origins != nullptr) origins->clear();
    Letter before = Letter::gap;
    for (std::string_view rest = utf8; !rest.empty();) {
        const std::size_t offset = utf8.size() - rest.size();
        char32_t code = static_cast<unsigned char>(rest.front());
        if (code < 0x80) {
            rest.remove_prefix(1);
        } else {
            code = text::take_utf8(rest).value_or(' ');
        }
        const FoldedLetter letter = code < 0x80 ? fold_ascii(static_cast<char>(code)) : fold_other(code);
        if (letter.kind == Letter::accent || (letter.kind == Letter::gap && before == Letter::gap)) continue;
        if (letter.code < 0x80) {
            folded += static_cast<char>(letter.code);
        } else {
            text::append_utf8(folded, letter.code);
        }
        if (code == sharp_s) folded += 's';
        if (origins != nullptr) {
            origins->push_back({offset, starts_word(before, letter.kind, rest.empty() ? ' ' : rest.front())});
            origins->resize(folded.size(), {offset, false});
        }
        before = letter.kind;
    }
    if (origins != nullptr) origins->push_back({utf8.size(), true});
}

std::string folded(std::string_view utf8) {
    std::string whole;
    fold(utf8, whole);
    if (whole.ends_with(' ')) whole.pop_back();
    return whole;
}

std::vector<std::string> folded_words(std::string_view utf8) {
    std::string whole;
    std::vector<Origin> origins;
    fold(utf8, whole, &origins);
    std::vector<std::string> words;
    for (std::size_t at = 0; at < whole.size(); ++at) {
        if (whole[at] == ' ') continue;
        if (origins[at].starts_word) words.emplace_back();
        words.back() += whole[at];
    }
    return words;
}

std::size_t letters_in(std::string_view folded) noexcept {
    std::size_t halves = 0;
    while (!folded.empty()) {
        const char32_t code = text::take_utf8(folded).value_or(' ');
        halves += code == ' ' ? 0 : code <= '9' ? 1 : code < first_ideograph ? 2 : 4;
    }
    return halves / 2;
}

}  // namespace ifcstep::anonymizing
