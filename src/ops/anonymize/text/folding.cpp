#include "ops/anonymize/text/folding.hpp"

#include "base/text/ascii.hpp"
#include "base/text/base_letters.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::anonymizing {
namespace {

enum class Letter { gap, lower, upper, digit, ideograph };

constexpr char32_t first_ideograph = 0x3040;

constexpr Letter sort_of_ascii(char c) noexcept {
    if (text::is_lower(c)) return Letter::lower;
    return text::is_upper(c) ? Letter::upper : text::is_digit(c) ? Letter::digit : Letter::gap;
}

/// The case of other letters is not known, so they go on with the word that they stand in.
constexpr Letter sort_of_other(char32_t code, Letter before) noexcept {
    if (code < 0xC0 || code == 0xD7 || (code >= 0x2000 && code < first_ideograph)) return Letter::gap;
    if (code >= first_ideograph) return Letter::ideograph;
    return before == Letter::lower ? before : Letter::upper;
}

/// `next` tells the last capital of `XMLFile` from the others.
constexpr bool starts_word(Letter before, Letter letter, char next) noexcept {
    if (before == Letter::upper && letter == Letter::upper) return text::is_lower(next);
    return letter == Letter::ideograph || (letter != before && !(before == Letter::upper && letter == Letter::lower));
}

/// The usual case, and several times as quick. False if the text has other characters.
bool fold_ascii(std::string_view text, std::string& folded) {
    folded.resize(text.size());
    char* const first = folded.data();
    char* next = first;
    for (const char c : text) {
        if (static_cast<unsigned char>(c) >= 0x80) return false;
        if (sort_of_ascii(c) != Letter::gap) {
            *next++ = text::to_lower(c);
        } else if (next != first && next[-1] != ' ') {
            *next++ = ' ';
        }
    }
    folded.resize(static_cast<std::size_t>(next - first));
    return true;
}

}  // namespace

void fold(std::string_view utf8, std::string& folded, std::vector<Origin>* origins) {
    if (origins == nullptr && fold_ascii(utf8, folded)) return;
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
            // The wide forms of ASCII.
            if (code >= 0xFF01 && code <= 0xFF5E) code -= 0xFEE0;
        }
        const bool is_ascii = code < 0x80;
        const Letter letter = is_ascii ? sort_of_ascii(static_cast<char>(code)) : sort_of_other(code, before);
        const std::size_t old_size = folded.size();
        if (letter == Letter::gap) {
            if (before != Letter::gap) folded += ' ';
        } else if (is_ascii) {
            folded += text::to_lower(static_cast<char>(code));
        } else {
            folded += text::base_letters(utf8.substr(offset, utf8.size() - rest.size() - offset));
        }
        if (folded.size() == old_size) continue;
        if (origins != nullptr) {
            origins->push_back({offset, starts_word(before, letter, is_ascii && !rest.empty() ? rest.front() : ' ')});
            origins->resize(folded.size(), {offset, false});
        }
        before = letter;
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
