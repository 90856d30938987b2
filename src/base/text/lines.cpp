#include "base/text/lines.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::text {
namespace {

/// The line breaks that begin after the first byte. Byte-sized sums let the compiler use vectors.
std::uint64_t count_later_breaks(std::string_view text) noexcept {
    constexpr std::size_t block = 224;
    std::uint64_t total = 0;
    for (std::size_t start = 1; start < text.size(); start += block) {
        const std::size_t stop = std::min(start + block, text.size());
        std::uint8_t count = 0;
        for (std::size_t at = start; at < stop; ++at) {
            const int is_lone_feed = static_cast<int>(text[at] == '\n') & static_cast<int>(text[at - 1] != '\r');
            count = static_cast<std::uint8_t>(count + (static_cast<int>(text[at] == '\r') | is_lone_feed));
        }
        total += count;
    }
    return total;
}

std::string shown(std::string_view source) {
    std::string text(source);
    std::replace(text.begin(), text.end(), '\t', ' ');
    return printable(text);
}

}  // namespace

void LineCounter::advance(std::string_view text) noexcept {
    if (text.empty()) return;
    const bool starts_break = text.front() == '\r' || (text.front() == '\n' && !after_carriage_return_);
    const std::uint64_t breaks = count_later_breaks(text) + static_cast<unsigned>(starts_break);
    line_ += breaks;
    after_carriage_return_ = text.back() == '\r';
    if (breaks > 0 || text.front() == '\n') {
        text = {std::find_if(text.rbegin(), text.rend(), is_line_break).base(), text.end()};
        column_ = 1;
    }
    column_ += count_characters(text);
}

LineCounter LineCounter::of_stretch(std::string_view stretch, char before) noexcept {
    LineCounter counter;
    counter.after_carriage_return_ = before == '\r';
    counter.advance(stretch);
    return counter;
}

void LineCounter::advance(const LineCounter& stretch) noexcept {
    line_ += stretch.line_ - 1;
    column_ = stretch.line_ > 1 ? stretch.column_ : column_ + stretch.column_ - 1;
    after_carriage_return_ = stretch.after_carriage_return_;
}

void LineCounter::place(Diagnostic& diagnostic, std::string_view text, std::size_t offset) const {
    constexpr std::size_t side = reach - 4;
    std::size_t first = offset;
    while (first > 0 && offset - first < side && !is_line_break(text[first - 1])) --first;
    while (first < offset && is_continuation(text[first])) ++first;
    std::size_t last = offset;
    while (last < text.size() && last - offset < side && !is_line_break(text[last])) ++last;
    while (last > offset && last < text.size() && is_continuation(text[last])) --last;

    const bool is_cut_before = first > 0 && !is_line_break(text[first - 1]);
    const bool is_cut_after = last < text.size() && !is_line_break(text[last]);
    diagnostic.line = line_;
    diagnostic.column = column_;
    diagnostic.excerpt = (is_cut_before ? "..." : "") + shown(text.substr(first, offset - first));
    diagnostic.caret = count_characters(diagnostic.excerpt);
    diagnostic.excerpt += shown(text.substr(offset, last - offset)) + (is_cut_after ? "..." : "");
}

}  // namespace ifcstep::text
