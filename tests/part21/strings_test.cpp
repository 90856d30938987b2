#include "part21/tokens/strings.hpp"

#include "base/text/concat.hpp"
#include "part21/scan/scan.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {
namespace {

/// The value, then the rule of each warning.
std::string reading_of(const std::string& content) {
    const std::string token = '\'' + content + '\'' + std::string(text::padding, '\0');
    const char* end = token.data() + content.size() + 2;
    text::Warnings warnings;
    REQUIRE(text::scan_string(token.data(), end, warnings) == end);
    std::string buffer;
    std::string reading(text::string_value(token.data(), buffer));
    warnings.for_each([&](text::Fault fault, const char*) { reading.append(" !").append(wording_of(fault).rule); });
    return reading;
}

}  // namespace

TEST_CASE("every escape is decoded in one pass") {
    CHECK(reading_of(R"(it''s \\X2\\)") == R"(it's \X2\)");
    CHECK(reading_of(R"(\X\E9\X2\03B103B2\X0\\X4\0001F3E0\X0\)") == "éαβ🏠");
    CHECK(reading_of(R"(\S\'\S\\\PB\\S\9\N\\F\)") == "§Üš");
    CHECK(reading_of(R"(\X2\3010\X0\S\X2\3011\X0\)") == "【S】");
    CHECK(reading_of("'\n'\\X\r\n2\\00\nE9\\X0\\\xC3\n\xA9") == "'éé");
}

TEST_CASE("a run reads the same on one line as on two") {
    CHECK(reading_of(R"(\X2\0041D7FFE000ABCD123456789F0030423044\X0\)") == "A\uD7FF\uE000\uABCD\u1234\u5678\u9F00あい");
    for (const std::string digits : {"", "00E", "00e9", "D7FF", "D800", "DFFF", "0D80", "00E9D83CDFE0", "00G9"}) {
        CAPTURE(digits);
        for (const std::string before : {"", R"(\X2\D83C\X0\)"}) {
            for (const std::string after : {R"(\X0\)", R"(\X0)", ""})
                CHECK(reading_of(text::concat(before, "\\X2\\", digits, after)) ==
                      reading_of(text::concat(before, "\\X2\\\n", digits, after)));
        }
    }
}

TEST_CASE("an odd string gets its obvious reading and a warning") {
    CHECK(reading_of(R"(C:\Path\)") == R"(C:\Path\ !lone-backslash)");
    CHECK(reading_of(R"(\X2\00E9 and)") == R"(\X2\00E9 and !lone-backslash !malformed-escape)");
    CHECK(reading_of(R"(\X4\00110000\X0\)") == "\xEF\xBF\xBD !invalid-character");
    CHECK(reading_of(R"(\X2\DFE0D83C\X0\)") == "\xEF\xBF\xBD\xEF\xBF\xBD !invalid-character");
    CHECK(reading_of("\xC3\xA9\x80") == "Ã©€ !not-utf8");
    CHECK(reading_of(std::string("a\0b", 3)) == std::string("a\0b !control-character", 22));
}

}  // namespace ifcstep::test
