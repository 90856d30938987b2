#include "ops/ids/pattern/pattern.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {
namespace {

using Texts = std::initializer_list<std::string_view>;

void check_pattern(const std::string& pattern, Texts matching, Texts others) {
    static ids::PatternCompiler compiler;
    INFO(pattern);
    const formats::Regex& regex = compiler.compile(pattern);
    for (const std::string_view text : matching) CHECK_MESSAGE(regex.matches_whole(text), text);
    for (const std::string_view text : others) CHECK_MESSAGE(!regex.matches_whole(text), text);
}

std::size_t fault_in_pattern(const std::string& pattern) {
    try {
        ids::PatternCompiler().compile(pattern);
    } catch (const formats::RegexError& error) {
        return error.position();
    }
    FAIL(pattern);
    return 0;
}

TEST_CASE("an XSD pattern matches the whole value, and has no anchors") {
    check_pattern("a|bc|", {"a", "bc", ""}, {"ab", "abc"});
    check_pattern("^a$", {"^a$"}, {"a"});
    check_pattern("(ab)+c?.", {"abab!", "abcé"}, {"ab\n", "ab\r", "c."});
    check_pattern(R"(\.\-\^\[\]\{\}\\\t)", {".-^[]{}\\\t"}, {});
}

TEST_CASE("the escapes of an XSD pattern know Unicode") {
    check_pattern(R"(\w+)", {"é+1", "日本"}, {"a_b", "a-b", "a b"});
    check_pattern(R"(\W\D\S)", {"_x."}, {"ax.", "_1.", "_x "});
    check_pattern(R"(\d\s)", {"7 ", "٣\t"}, {"7\f"});
    check_pattern(R"(\i\c*)", {"_a-1.b", "é:"}, {"1a", "-", "a b"});
    check_pattern(R"(\I\C)", {"1 "}, {"a ", "11"});
    check_pattern(R"(\p{Lu}\P{Lu})", {"Éé"}, {"éé", "ÉÉ"});
    check_pattern(R"(\p{IsBasicLatin}\p{IsLatin-1Supplement}\p{IsGreek}\P{IsCyrillic})", {"aéαb"}, {"ééαb", "aéαж"});
    check_pattern(R"(\p{Cn}\p{C})", {"\u0378\u0378", "\u0378\t"}, {"\t\t", "\u0378a"});
}

TEST_CASE("the classes of an XSD pattern are united, negated and subtracted") {
    check_pattern("[a-z-[aeiou]]+", {"xyz"}, {"a", "-", "["});
    check_pattern("[a-z-[a-m-[c]]]", {"c", "n"}, {"b"});
    check_pattern("[^a-c-[x]]", {"d"}, {"a", "x"});
    check_pattern("[a-z-[^a-c]]", {"b"}, {"d", "B"});
    check_pattern("[a-[a]]?", {""}, {"a"});
    check_pattern(R"([\d-[3-5]])", {"0", "9", "٣", "𝟘"}, {"4", "a", "/", ":"});
    check_pattern(R"([\S\s]+[^\S])", {"a\n "}, {"ab"});
    check_pattern(R"([\D5])", {"5", "a", "\U0010FFFF"}, {"6", "٣"});
    check_pattern(R"([-a][a-][\w-.][$^*])", {"---^", "aa.$"}, {"b--^"});
}

TEST_CASE("the counts of an XSD pattern may pass RE2's limit") {
    check_pattern("a{2}b{0,1}c{2,}d{0}", {"aacc", "aabccc"}, {"acc", "aac", "aaccd"});
    check_pattern("a{1200,2500}", {std::string(1200, 'a'), std::string(2500, 'a')},
                  {std::string(1199, 'a'), std::string(2501, 'a')});
    check_pattern("(a*)*b", {}, {std::string(100'000, 'a')});
}

TEST_CASE("what XML Schema lacks is refused where it stands") {
    for (const char* pattern :
         {R"(ab\b)",  R"(ab\1)",  R"(ab\x41)", R"(ab\$)", R"(ab\/)", "ab(?:c)",     "ab(?=c)",
          "a*?",      "ab(c",     "ab)",       "ab[c",    "ab[]",    "ab]",         "ab{2",
          "ab{,2}",   "ab{3,2}",  "a[z-a]",    "a|*",     "ab\\",    R"(ab\p{Xx})", R"(ab\p{IsNowhere})",
          R"(ab\pL)", "ab{10002}"})
        CHECK_MESSAGE(fault_in_pattern(pattern) == 2, pattern);
    CHECK(fault_in_pattern("a{6000}(bc){2000}") == 11);
    CHECK(fault_in_pattern(std::string(100'000, '(')) == 101);
}

}  // namespace
}  // namespace ifcstep::test
