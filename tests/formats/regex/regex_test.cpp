#include "formats/regex/regex.hpp"

#include <string>
#include <string_view>

#include "formats/regex/python_dialect.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {
namespace {

using formats::python_regex;
using formats::Regex;

/// "POSITION: MESSAGE"
template <class Compile>
std::string fault_of(const Compile& compile) {
    try {
        compile();
    } catch (const formats::RegexError& error) {
        return std::to_string(error.position()) + ": " + error.what();
    }
    return "none";
}

TEST_CASE("a regular expression matches at the start, or the whole text") {
    const Regex regex("a|ab");
    CHECK(regex.matches_start("abc"));
    CHECK_FALSE(regex.matches_start("cab"));
    CHECK(regex.matches_part("cab"));
    CHECK(regex.matches_whole("ab"));
    CHECK_FALSE(regex.matches_whole("abc"));
    CHECK(Regex("").matches_whole({}));
}

TEST_CASE("a stray byte is one character to a regular expression") {
    CHECK(
        Regex("a.b").matches_whole("a\xFF"
                                   "b"));
    CHECK(Regex("T.r").matches_whole("T\xC3\xBCr"));
    CHECK(Regex("[^x]").matches_whole("\xC3"));
    CHECK(contains(fault_of([] { return Regex("\xFF"); }), "UTF-8"));
}

TEST_CASE("a regular expression does not backtrack") {
    CHECK_FALSE(Regex("(a+)+b").matches_start(std::string(100'000, 'a')));
}

TEST_CASE("a faulty or huge regular expression is refused") {
    CHECK(fault_of([] { return Regex("ab[z-a]"); }) == "3: this is no range or class of characters");
    CHECK(contains(fault_of([] { return Regex("(a{100}){100}"); }), "at most 1000"));
    failure(ErrorKind::limit, [] { return Regex(std::string(formats::regex_size_limit + 1, 'a')); });
    std::string letters;
    for (int i = 0; i < 5000; ++i) letters += "\\pL";
    failure(ErrorKind::limit, [&] { return Regex(letters); });
}

TEST_CASE("a pattern in Python's dialect means what it does in Python") {
    const struct {
        std::string_view pattern, matching, other;
    } cases[] = {
        {R"(\w+$)", "T\u00FCr_\u58C1", "T\u00FCr-1"},
        {R"((?a)\w+$)", "Tur_1", "T\u00FCr"},
        {R"(\d)", "\u0663", "x"},
        {R"(a\sb)", "a\u00A0b", "a_b"},
        {R"([\S])", "\u00FC", "\u2003"},
        {R"([^\W\d]+$)", "\u00E4_b", "a1"},
        {R"(\W)", "-", "_"},
        {"a$", "a\n", "a\nb"},
        {R"(a\Z)", "a", "a\n"},
        {"a{,2}$", "aa", "aaa"},
        {"a{2}?b{x}{}", "aab{x}{}", "ab{x}{}"},
        {"[]a[:-]+$", "]-:[a", "b"},
        {R"(\u00fc\x41\101\0\ \/\t)", std::string_view("\u00FCAA\0 /\t", 8), "u"},
        {"(?i)t\u00FCr", "T\u00DCR", "tor"},
        {"(?i:a)b", "Ab", "AB"},
        {"(?x) a b # c", "ab", "a b"},
        {"(?P<n>a)(?#why)+$", "aa", "ab"},
        {"(?s)a.b", "a\nb", "ab"},
        {R"(.*\bEG\b)", "Wand EG 1", "WEG"},
    };
    for (const auto& each : cases) {
        CAPTURE(each.pattern);
        const Regex regex = python_regex(each.pattern);
        CHECK(regex.matches_start(each.matching));
        CHECK_FALSE(regex.matches_start(each.other));
    }
}

TEST_CASE("a fault in Python's dialect has its place and cause") {
    const struct {
        std::string_view pattern, fault;
    } cases[] = {
        {R"(\w(?!a))", "2: a lookahead"},
        {"a(?<=a)", "1: a lookbehind"},
        {R"((a)\1)", "3: a backreference"},
        {"a*+", "1: a possessive repeat"},
        {"*a", "0: there is nothing to repeat; any text is .*"},
        {"a**", "2: a repetition cannot"},
        {"a(b(c)", "1: this '(' is never closed"},
        {"a)", "1: this ')' closes nothing"},
        {"a[b", "1: this '[' is never closed"},
        {"[az-a]", "2: this range does not ascend"},
        {"a{1001}", "1: a count of repeats may be at most 1000"},
        {R"(a\q)", "1: the escape \\q is not supported"},
        {R"(\u12)", "0: \\u needs 4 hex digits"},
        {"a\\", "1: nothing follows"},
        {"(?q)", "0: this kind of group is unknown"},
    };
    for (const auto& each : cases) {
        const std::string fault = fault_of([&] { return python_regex(each.pattern); });
        CHECK_MESSAGE(fault.starts_with(each.fault), fault);
    }
}

}  // namespace
}  // namespace ifcstep::test
