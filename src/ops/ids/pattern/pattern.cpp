#include "ops/ids/pattern/pattern.hpp"

#include <algorithm>
#include <optional>
#include <variant>

#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"

namespace ifcstep::ids {
namespace {

using text::concat;

constexpr std::size_t pattern_depth_limit = 100;
/// RE2 writes counted repeats out, and takes time quadratic in the copies to compile them.
constexpr std::size_t pattern_copy_limit = 10'000;

/// Rewrites a pattern in RE2's syntax, by the grammar in appendix F of XML Schema, part 2.
class PatternTranslator {
public:
    PatternTranslator(std::string_view pattern, SetAlgebra& algebra)
        : pattern_(pattern), rest_(pattern), algebra_(algebra) {}

    std::string translate() {
        std::string out = branches(0);
        if (!rest_.empty()) fail("this ')' closes nothing", position());
        return out;
    }

private:
    using Member = std::variant<char32_t, CharacterSet>;

    std::size_t position() const { return pattern_.size() - rest_.size(); }
    bool take(std::string_view prefix) { return text::take_prefix(rest_, prefix); }
    bool is_at(std::string_view characters) const {
        return !rest_.empty() && characters.find(rest_.front()) != std::string_view::npos;
    }

    [[noreturn]] static void fail(const std::string& message, std::size_t where) {
        throw formats::RegexError(ErrorKind::syntax, message, where);
    }
    void require_room(std::size_t size, std::size_t depth = 0) const {
        if (size > formats::regex_size_limit || depth > pattern_depth_limit)
            throw formats::RegexError(ErrorKind::limit, "it is too large, or nested too deeply", position());
    }

    std::string branches(std::size_t depth) {
        std::string out;
        while (!rest_.empty() && !is_at(")")) {
            require_room(out.size(), depth);
            if (take("|")) {
                out += '|';
                continue;
            }
            const std::size_t before = atoms_ + copies_;
            ++atoms_;
            const std::string piece = atom(depth);
            out += repeated(piece, atoms_ + copies_ - before);
        }
        return out;
    }

    std::string atom(std::size_t depth) {
        const std::size_t start = position();
        if (take("(?")) fail("XML Schema has no groups that begin with '(?'", start);
        if (take("(")) {
            const std::string inner = branches(depth + 1);
            if (!take(")")) fail("this '(' is never closed", start);
            return concat("(?:", inner, ')');
        }
        if (take("[")) return character_class(start, depth + 1).to_re2();
        if (take(".")) return R"([^\n\r])";
        if (is_at("?*+{")) fail(concat("there is nothing for '", rest_.front(), "' to repeat"), start);
        if (is_at("]")) fail("this ']' closes nothing; the character itself is \\]", start);
        return as_set(member()).to_re2();
    }

    /// `size` is the number of atoms in `piece`, when it is written out.
    std::string repeated(const std::string& piece, std::size_t size) {
        std::string out = piece;
        if (is_at("?*+")) {
            out += rest_.front();
            rest_.remove_prefix(1);
        } else if (is_at("{")) {
            out = counted(piece, size);
        } else {
            return out;
        }
        if (is_at("?*+{")) fail("a repetition cannot be repeated, nor made lazy, in XML Schema", position());
        return out;
    }

    std::string counted(const std::string& piece, std::size_t size) {
        const std::size_t start = position();
        take("{");
        const auto least = text::as_number<std::size_t>(text::take_digits(rest_));
        const bool is_open = take(",}");
        const auto most = !is_open && take(",") ? text::as_number<std::size_t>(text::take_digits(rest_)) : least;
        if (!least || !most || (!is_open && !take("}"))) fail("a count is written {2}, {2,} or {2,5}", start);
        if (*most < *least) fail("the count must ascend", start);
        if (*most > 1) copies_ += (std::min(*most, 2 * pattern_copy_limit) - 1) * size;
        if (copies_ > pattern_copy_limit) {
            throw formats::RegexError(ErrorKind::limit,
                                      concat("its counts repeat more than ", pattern_copy_limit, " characters"), start);
        }

        // RE2 takes only small counts, so a large one is a row of them.
        std::string out;
        for (std::size_t done = 0; done == 0 || done < *most; done += formats::regex_repeat_limit) {
            const auto share = [&](std::size_t count) {
                return std::min(count - std::min(count, done), formats::regex_repeat_limit);
            };
            out += concat(piece, '{', share(*least), ',', share(*most), '}');
            require_room(out.size());
        }
        return is_open ? concat(out, piece, '*') : out;
    }

    /// After its '['.
    CharacterSet character_class(std::size_t start, std::size_t depth) {
        const bool is_negated = take("^");
        if (is_at("]")) fail("this class is empty", start);
        CharacterSet set;
        while (!is_at("]") && !rest_.starts_with("-[")) {
            if (rest_.empty()) fail("this '[' is never closed", start);
            require_room(set.ranges.size(), depth);
            algebra_.add(set, range_or_member());
        }
        set.is_negated = is_negated;
        if (take("-[")) set = algebra_.difference(set, character_class(position() - 1, depth + 1));
        if (!take("]")) fail("a subtraction must end its class", position());
        return set;
    }

    /// A '-' that can begin no range stands for itself, as authors expect of `[\w-.]`.
    CharacterSet range_or_member() {
        const std::size_t start = position();
        if (is_at("[")) fail("within a class, '[' is written \\[", start);
        const Member first = member();
        const bool is_range = std::holds_alternative<char32_t>(first) && rest_.size() > 1 && is_at("-") &&
                              rest_[1] != ']' && rest_[1] != '[' && !rest_.starts_with("--[");
        if (!is_range) return as_set(first);
        take("-");
        const Member last = member();
        if (!std::holds_alternative<char32_t>(last) || std::get<char32_t>(last) < std::get<char32_t>(first))
            fail("a range must ascend from one character to another", start);
        return {{{std::get<char32_t>(first), std::get<char32_t>(last)}}};
    }

    Member member() {
        const std::size_t start = position();
        if (!take("\\")) return text::take_utf8(rest_).value_or(text::replacement_character);
        if (rest_.empty()) fail("nothing follows the last backslash", start);
        const char letter = rest_.front();
        text::take_utf8(rest_);
        if (letter == 'n') return U'\n';
        if (letter == 'r') return U'\r';
        if (letter == 't') return U'\t';
        if (std::string_view(R"(\|.-^?*+{}()[])").find(letter) != std::string_view::npos)
            return static_cast<char32_t>(letter);
        if (letter == 'p') return property(start);
        if (letter == 'P') return property(start).negated();
        if (const std::optional<CharacterSet> set = escaped_set(letter)) return *set;
        const std::string_view advice = text::is_name_part(letter) ? "" : "; leave the backslash out";
        fail(concat("XML Schema has no escape ", pattern_.substr(start, position() - start), advice), start);
    }

    CharacterSet property(std::size_t start) {
        if (!take("{") || rest_.find('}') == std::string_view::npos) fail("a category is written \\p{Lu}", start);
        const std::optional<CharacterSet> set = named_set(text::take_until(rest_, '}'));
        if (!set) fail("Unicode has no such category or block", start);
        return *set;
    }

    static CharacterSet as_set(const Member& member) {
        const char32_t* code = std::get_if<char32_t>(&member);
        return code != nullptr ? CharacterSet{{{*code, *code}}} : std::get<CharacterSet>(member);
    }

    std::string_view pattern_;
    std::string_view rest_;
    SetAlgebra& algebra_;
    /// Those that have been read, and those that counts add.
    std::size_t atoms_ = 0;
    std::size_t copies_ = 0;
};

}  // namespace

const formats::Regex& PatternCompiler::compile(const std::string& pattern) {
    if (const auto known = compiled_.find(pattern); known != compiled_.end()) return known->second;
    const std::string translated = PatternTranslator(pattern, algebra_).translate();
    try {
        return compiled_.try_emplace(pattern, translated).first->second;
    } catch (const formats::RegexError& error) {
        throw formats::RegexError(error.kind(), error.what(), 0);
    }
}

}  // namespace ifcstep::ids
