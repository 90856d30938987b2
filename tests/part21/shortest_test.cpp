#include "part21/shortest.hpp"

#include <doctest/doctest.h>

#include <bit>
#include <charconv>
#include <cmath>
#include <string>

#include "base/text/numbers.hpp"
#include "part21/print.hpp"
#include "part21/tokens/numbers.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

std::string as_member(const std::string& token) { return token + ',' + std::string(text::padding, '\0'); }

std::string shortest_real(const std::string& token) {
    return token.substr(0, part21::shortest_real_length(as_member(token).data()));
}

}  // namespace

TEST_CASE("a number's text is taken only where it is the shortest") {
    for (const std::string token : {"0", "7", "-7", "123456789012345"})
        CHECK(part21::shortest_integer_length(as_member(token).data()) == token.size());
    for (const std::string token : {"+7", "07", "-0", "-07", "1\n2", "12345678901234567890"})
        CHECK(part21::shortest_integer_length(as_member(token).data()) == 0);

    CHECK(shortest_real("12.00") == "12.");
    CHECK(shortest_real("-0.0") == "-0.");
    CHECK(shortest_real("0.00120") == "0.0012");
    CHECK(shortest_real("0.30000000000000004") == "0.30000000000000004");
    for (const std::string token : {"100000.", "0.0001", "01.5", ".5", "+1.5", "1.5E3", "1.\n5", "0.10000000000000001"})
        CHECK(shortest_real(token).empty());
}

TEST_CASE("a real's text that is taken is what printing it would give") {
    Random random(7);
    std::size_t long_ones = 0;
    for (int turn = 0; turn < 200'000; ++turn) {
        // Some lie next to a power of two.
        const std::uint64_t fraction = turn % 8 == 0 ? random.below(9) - 4 : random.below(std::uint64_t{1} << 52U);
        const auto real = std::bit_cast<double>((std::uint64_t{1010 + random.below(70)} << 52U) + fraction);
        const int decimals = std::max(12 + static_cast<int>(random.below(8)) - static_cast<int>(std::log10(real)), 1);
        std::string token = text::number_text(real, std::chars_format::fixed, decimals);
        if (turn % 3 == 0) token.back() = static_cast<char>('0' + random.below(10));

        const std::string taken = shortest_real(token);
        if (taken.empty()) continue;
        long_ones += taken.size() > 16 ? 1 : 0;
        const double value = text::real_value(as_member(token).data());
        std::string in_file;
        part21::append_token(in_file, {.kind = Kind::real, .real = value});
        std::string shortest = text::number_text(value);
        part21::respell_real(shortest, 0);
        if (taken != in_file || taken != shortest) FAIL(token, " is printed as ", in_file, " and ", shortest);
    }
    CHECK(long_ones > 20'000);
}

}  // namespace ifcstep::test
