#include <string>
#include <utility>
#include <vector>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "express/eval/values/operators.hpp"

namespace ifcstep::validation {
namespace {

std::u32string characters_of(std::string_view utf8) {
    std::u32string characters;
    while (!utf8.empty()) characters += text::take_utf8(utf8).value_or(text::replacement_character);
    return characters;
}

/// One element of a pattern.
struct Wildcard {
    char32_t mark = 0;
    bool literal = false;
    bool negated = false;

    bool is(char32_t special) const { return !literal && mark == special; }

    bool takes(char32_t character) const {
        const char ascii = character < 0x80 ? static_cast<char>(character) : '\0';
        if (is('?')) return !negated;
        if (is('@')) return text::is_letter(ascii) != negated;
        if (is('^')) return text::is_upper(ascii) != negated;
        if (is('#')) return text::is_digit(ascii) != negated;
        return (character == mark) != negated;
    }
};

Wildcard take_wildcard(std::u32string_view& pattern) {
    const auto take_prefix = [&](char32_t prefix) {
        const bool found = pattern.size() > 1 && pattern.front() == prefix;
        pattern.remove_prefix(found);
        return found;
    };
    Wildcard wildcard;
    wildcard.negated = take_prefix('!');
    wildcard.literal = take_prefix('\\');
    wildcard.mark = pattern.front();
    pattern.remove_prefix(1);
    return wildcard;
}

/// From the places in `subject` where the wildcard may begin, those where it may end.
std::vector<bool> ends_of(const Wildcard& wildcard, const std::u32string& subject, const std::vector<bool>& starts) {
    std::vector<bool> ends(starts.size());
    bool begun = false;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const bool at_end = i == subject.size();
        begun = begun || starts[i];
        if (wildcard.is('*')) {
            ends[i] = begun;
        } else if (wildcard.is('&')) {
            ends[i] = begun && at_end;
        } else if (wildcard.is('$')) {
            if (at_end || subject[i] == ' ') ends[i] = std::exchange(begun, false);
        } else if (starts[i] && !at_end) {
            ends[i + 1] = wildcard.takes(subject[i]);
        }
    }
    return ends;
}

}  // namespace

bool matches_pattern(std::string_view text, std::string_view pattern, Budget& budget) {
    const std::u32string subject = characters_of(text);
    const std::u32string marks = characters_of(pattern);
    std::vector<bool> reached(subject.size() + 1);
    reached[0] = true;
    for (std::u32string_view rest = marks; !rest.empty();) {
        budget.spend(reached.size() / sizeof(Datum));
        reached = ends_of(take_wildcard(rest), subject, reached);
    }
    return reached.back();
}

}  // namespace ifcstep::validation
