#pragma once

// Text as a reader compares names: without case and accents, and with one blank for whatever stands between words.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::anonymizing {

/// Where a byte of folded text comes from.
struct Origin {
    std::size_t offset = 0;
    /// After a blank, at the hump of `camelCase`, between letters and digits, and at each ideograph.
    bool starts_word = false;
};

/// `origins` gets one for each byte, and one for the end.
void fold(std::string_view utf8, std::string& folded, std::vector<Origin>* origins = nullptr);

/// Without a blank at either end.
std::string folded(std::string_view utf8);
std::vector<std::string> folded_words(std::string_view utf8);

/// How much a folded text tells, in letters: an ideograph counts as two, and a digit as half of one.
std::size_t letters_in(std::string_view folded) noexcept;

/// Calls `visit` with each word of a list that has blanks between them.
template <class Visit>
void for_each_listed(std::string_view list, const Visit& visit) {
    while (!list.empty()) {
        const std::string_view word = list.substr(0, list.find(' '));
        if (!word.empty()) visit(word);
        list.remove_prefix(word.size() + (word.size() < list.size() ? 1 : 0));
    }
}

}  // namespace ifcstep::anonymizing
