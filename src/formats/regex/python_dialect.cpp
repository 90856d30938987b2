#include "formats/regex/python_dialect.hpp"

#include <optional>
#include <string>
#include <vector>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"

namespace ifcstep::formats {
namespace {

/// What `\d` and its like stand for between brackets; empty for another letter.
std::string_view python_class(char letter, bool is_ascii) {
    switch (letter) {
        case 'd': return is_ascii ? R"(\d)" : R"(\p{Nd})";
        case 'D': return is_ascii ? R"(\D)" : R"(\P{Nd})";
        case 's': return is_ascii ? "[:space:]" : R"(\t-\r\x1C-\x1F\x85\pZ)";
        case 'S':
            return is_ascii ? "[:^space:]"
                            : R"(\x00-\x08\x0E-\x1B!-\x84\x86-\x9F\xA1-\x{167F}\x{1681}-\x{1FFF}\x{200B}-\x{2027})"
                              R"(\x{202A}-\x{202E}\x{2030}-\x{205E}\x{2060}-\x{2FFF}\x{3001}-\x{10FFFF})";
        case 'w': return is_ascii ? R"(\w)" : R"(\pL\pN_)";
        case 'W':
            return is_ascii ? R"(\W)"
                            : R"(\pC\pM\pS\pZ\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po})"
                              R"(\x{203F}\x{2040}\x{2054}\x{FE33}\x{FE34}\x{FE4D}-\x{FE4F}\x{FF3F})";
        default: return {};
    }
}

/// Rewrites a pattern in RE2's syntax. It finds the faults itself, since RE2's positions would be those of the result.
class PythonPattern {
public:
    explicit PythonPattern(std::string_view pattern) : pattern_(pattern), rest_(pattern) {}

    std::string translate() {
        while (!rest_.empty()) {
            start_ = position();
            take_token();
        }
        if (groups_.size() > 1) throw RegexError(ErrorKind::syntax, "this '(' is never closed", groups_.back().start);
        return out_;
    }

private:
    struct Group {
        std::size_t start = 0;
        bool is_ascii = false;
        bool is_verbose = false;
    };
    enum class Last { nothing, atom, repeat };

    std::size_t position() const { return pattern_.size() - rest_.size(); }
    bool take(std::string_view prefix) { return text::take_prefix(rest_, prefix); }
    [[noreturn]] void fail(const std::string& message) const { throw RegexError(ErrorKind::syntax, message, start_); }
    [[noreturn]] void refuse(std::string_view what) const {
        fail(text::concat(what, " cannot be matched in linear time, and is not supported"));
    }

    void emit(std::string_view piece, Last last) {
        out_ += piece;
        last_ = last;
    }

    void emit_character(char32_t code) {
        out_ += "\\x{";
        text::append_hex(out_, code, code < 0x100 ? 2 : 6);
        emit("}", Last::atom);
    }

    void take_token() {
        if (groups_.back().is_verbose && take_layout()) return;
        if (take_repeat() || take_class_escape("[", "]")) return;
        if (take("(")) return open_group();
        if (take(")")) return close_group();
        if (take("[")) return take_set();
        if (take(".")) return emit(".", Last::atom);
        if (take("$")) return emit(R"((?:$|\n\z))", Last::nothing);
        if (take("\\Z")) return emit("\\z", Last::nothing);
        for (const std::string_view same : {"|", "^", "\\A", "\\z", "\\b", "\\B"}) {
            if (take(same)) return emit(same, Last::nothing);
        }
        emit_character(take_character(false));
    }

    bool take_layout() {
        if (take("#")) {
            text::take_until(rest_, '\n');
            return true;
        }
        return text::is_blank(rest_.front()) && take(rest_.substr(0, 1));
    }

    /// `{2,5}` as RE2 wants it. Braces around anything else are plain characters.
    std::optional<std::string> take_counts() {
        std::string_view after = rest_;
        if (!text::take_prefix(after, "{") || after.starts_with('}')) return std::nullopt;
        const std::string_view least = text::take_digits(after);
        const std::string_view most = text::take_prefix(after, ",") ? text::take_digits(after) : least;
        if (!text::take_prefix(after, "}")) return std::nullopt;
        rest_ = after;
        const auto count = [&](std::string_view digits) {
            const std::optional<std::size_t> number = digits.empty() ? 0 : text::as_number<std::size_t>(digits);
            if (!number || *number > regex_repeat_limit)
                fail(text::concat("a count of repeats may be at most ", regex_repeat_limit));
            return *number;
        };
        if (most.empty()) return text::concat('{', count(least), ",}");
        if (count(least) > count(most)) fail("the counts of repeats do not ascend");
        return text::concat('{', count(least), ',', count(most), '}');
    }

    bool take_repeat() {
        const char first = rest_.front();
        const std::optional<std::string> repeat =
            take("*") || take("+") || take("?") ? std::string(1, first) : take_counts();
        if (!repeat) return false;
        if (last_ == Last::nothing)
            fail(first == '*' ? "there is nothing to repeat; any text is .*" : "there is nothing to repeat");
        if (last_ == Last::repeat) fail("a repetition cannot be repeated without parentheses");
        if (take("+")) refuse("a possessive repeat");
        // Whether there is a match does not depend on greed.
        take("?");
        emit(*repeat, Last::repeat);
        return true;
    }

    void open_group() {
        if (take("?=") || take("?!")) refuse("a lookahead");
        if (take("?<=") || take("?<!")) refuse("a lookbehind");
        if (take("?P=")) refuse("a backreference");
        if (take("?(")) refuse("a condition");
        if (take("?>")) refuse("an atomic group");
        if (take("?#")) return skip_past(')', "this comment is never closed");
        Group group = groups_.back();
        group.start = start_;
        std::string flags;
        if (take("?P<")) {
            skip_past('>', "the name of this group never ends");
        } else if (take("?")) {
            flags = take_flags(group);
            if (take(")")) return set_flags(group, flags);
            if (!take(":")) fail("this kind of group is unknown; the flags are a, i, m, s, u and x");
        }
        groups_.push_back(group);
        emit("(?" + flags + ':', Last::nothing);
    }

    void skip_past(char end, const std::string& otherwise) {
        if (rest_.find(end) == std::string_view::npos) fail(otherwise);
        text::take_until(rest_, end);
    }

    /// Gives the flags that RE2 has too, and records the others in `group`.
    std::string take_flags(Group& group) {
        std::string on, off;
        for (bool is_on = true; !rest_.empty(); rest_.remove_prefix(1)) {
            switch (const char flag = rest_.front()) {
                case '-': is_on = false; break;
                case 'a': group.is_ascii = is_on; break;
                case 'u': group.is_ascii = !is_on; break;
                case 'x': group.is_verbose = is_on; break;
                case 'i':
                case 'm':
                case 's': (is_on ? on : off) += flag; break;
                default: return off.empty() ? on : text::concat(on, '-', off);
            }
        }
        return on;
    }

    void set_flags(const Group& group, const std::string& flags) {
        groups_.back().is_ascii = group.is_ascii;
        groups_.back().is_verbose = group.is_verbose;
        emit(flags.empty() ? "" : "(?" + flags + ')', Last::nothing);
    }

    void close_group() {
        if (groups_.size() == 1) fail("this ')' closes nothing");
        groups_.pop_back();
        emit(")", Last::atom);
    }

    std::string_view class_ahead() const {
        return rest_.size() > 1 && rest_[0] == '\\' ? python_class(rest_[1], groups_.back().is_ascii) : "";
    }

    bool take_class_escape(std::string_view before, std::string_view after) {
        const std::string_view members = class_ahead();
        if (members.empty()) return false;
        rest_.remove_prefix(2);
        emit(text::concat(before, members, after), Last::atom);
        return true;
    }

    void take_set() {
        const std::size_t bracket = start_;
        out_ += take("^") ? "[^" : "[";
        do {
            if (rest_.empty()) throw RegexError(ErrorKind::syntax, "this '[' is never closed", bracket);
            start_ = position();
            take_set_member();
        } while (!take("]"));
        emit("]", Last::atom);
    }

    void take_set_member() {
        std::optional<char32_t> first;
        if (!take_class_escape("", "")) emit_character(first.emplace(take_character(true)));
        if (rest_.size() < 2 || rest_[1] == ']' || !take("-")) return;
        if (!first || !class_ahead().empty()) fail("a range must go from one character to another");
        const char32_t last = take_character(true);
        if (last < *first) fail("this range does not ascend");
        out_ += '-';
        emit_character(last);
    }

    char32_t take_character(bool is_in_set) {
        const bool is_escaped = take("\\");
        if (rest_.empty()) fail("nothing follows the last backslash");
        if (is_escaped && text::is_digit(rest_.front())) return take_octal(is_in_set);
        if (is_escaped && text::is_letter(rest_.front())) return take_letter_escape();
        const std::optional<char32_t> code = text::take_utf8(rest_);
        if (!code) fail("the regular expression is not valid UTF-8");
        return *code;
    }

    char32_t take_octal(bool is_in_set) {
        const std::string_view digits = rest_.substr(0, rest_.substr(0, 3).find_first_not_of("01234567")).substr(0, 3);
        if (!is_in_set && !digits.starts_with('0') && digits.size() < 3) refuse("a backreference");
        char32_t code = 0;
        for (const char digit : digits) code = code * 8 + static_cast<char32_t>(digit - '0');
        if (digits.empty() || code > 0xFF) fail("this is no octal number of a byte");
        rest_.remove_prefix(digits.size());
        return code;
    }

    char32_t take_letter_escape() {
        const char letter = rest_.front();
        rest_.remove_prefix(1);
        if (const std::size_t index = std::string_view("abtnvfr").find(letter); index != std::string_view::npos)
            return U'\a' + static_cast<char32_t>(index);
        const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
        if (digits == 0) fail(text::concat("the escape \\", letter, " is not supported; a backslash itself is \\\\"));
        char32_t code = 0;
        for (std::size_t i = 0; i < digits; ++i) {
            const int digit = i < rest_.size() ? text::hex_value(rest_[i]) : -1;
            if (digit < 0) fail(text::concat('\\', letter, " needs ", digits, " hex digits"));
            code = code * 16 + static_cast<char32_t>(digit);
        }
        if (code > 0x10FFFF) fail("Unicode has no such character");
        rest_.remove_prefix(digits);
        return code;
    }

    std::string_view pattern_;
    std::string_view rest_;
    /// Of the token that is being read.
    std::size_t start_ = 0;
    std::vector<Group> groups_{Group{}};
    Last last_ = Last::nothing;
    std::string out_;
};

}  // namespace

Regex python_regex(std::string_view pattern) {
    const std::string translated = PythonPattern(pattern).translate();
    try {
        return Regex(translated);
    } catch (const RegexError& error) {
        throw RegexError(error.kind(), error.what(), 0);
    }
}

}  // namespace ifcstep::formats
