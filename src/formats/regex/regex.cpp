#include "formats/regex/regex.hpp"

#include <re2/re2.h>

#include <cstdint>

#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::int64_t regex_memory_limit = std::int64_t{32} << 20;
/// RE2 spells out each `\p` while it parses, which its own limit of memory does not cover.
constexpr std::size_t regex_category_limit = 4096;

RE2::Options regex_options() {
    RE2::Options options;
    options.set_log_errors(false);
    options.set_never_capture(true);
    options.set_max_mem(regex_memory_limit);
    return options;
}

RegexError too_large_regex() { return {ErrorKind::limit, "the regular expression is too large", 0}; }

void check_regex_size(std::string_view pattern) {
    if (pattern.size() > regex_size_limit) throw too_large_regex();
    std::size_t categories = 0;
    for (std::size_t i = 0; i + 1 < pattern.size(); ++i) {
        if (pattern[i] != '\\') continue;
        ++i;
        if (pattern[i] == 'p' || pattern[i] == 'P') ++categories;
    }
    if (categories > regex_category_limit) throw too_large_regex();
}

std::string regex_fault(RE2::ErrorCode code) {
    switch (code) {
        case RE2::ErrorBadEscape: return "this escape has no meaning";
        case RE2::ErrorBadCharClass:
        case RE2::ErrorBadCharRange: return "this is no range or class of characters";
        case RE2::ErrorMissingBracket: return "a '[' is never closed";
        case RE2::ErrorMissingParen: return "a '(' is never closed";
        case RE2::ErrorUnexpectedParen: return "a ')' closes nothing";
        case RE2::ErrorTrailingBackslash: return "nothing follows the last backslash";
        case RE2::ErrorRepeatArgument: return "there is nothing to repeat";
        case RE2::ErrorRepeatSize:
            return text::concat("a count of repeats must ascend and, times those around it, be at most ",
                                regex_repeat_limit);
        case RE2::ErrorRepeatOp: return "a repetition cannot be repeated without parentheses";
        case RE2::ErrorBadPerlOp:
        case RE2::ErrorBadNamedCapture: return "this kind of group is not supported";
        case RE2::ErrorBadUTF8: return "the regular expression is not valid UTF-8";
        default: return "the regular expression is malformed";
    }
}

bool regex_matches(const RE2& program, std::string_view subject, RE2::Anchor anchor) {
    std::string repaired;
    if (!text::is_utf8(subject)) {
        while (!subject.empty())
            text::append_utf8(repaired, text::take_utf8(subject).value_or(text::replacement_character));
        subject = repaired;
    }
    return program.Match({subject.data(), subject.size()}, 0, subject.size(), anchor, nullptr, 0);
}

}  // namespace

struct Regex::Compiled {
    explicit Compiled(std::string_view pattern) : program(std::string(pattern), regex_options()) {}

    RE2 program;
};

Regex::Regex(std::string_view pattern) {
    check_regex_size(pattern);
    compiled_ = std::make_shared<const Compiled>(pattern);
    const RE2& program = compiled_->program;
    if (program.ok()) return;
    if (program.error_code() == RE2::ErrorPatternTooLarge) throw too_large_regex();
    const std::size_t position = pattern.find(program.error_arg());
    throw RegexError(ErrorKind::syntax, regex_fault(program.error_code()),
                     position == std::string_view::npos ? 0 : position);
}

bool Regex::matches_start(std::string_view text) const {
    return regex_matches(compiled_->program, text, RE2::ANCHOR_START);
}

bool Regex::matches_part(std::string_view text) const {
    return regex_matches(compiled_->program, text, RE2::UNANCHORED);
}

bool Regex::matches_whole(std::string_view text) const {
    return regex_matches(compiled_->program, text, RE2::ANCHOR_BOTH);
}

}  // namespace ifcstep::formats
