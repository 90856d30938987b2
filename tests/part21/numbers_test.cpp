#include "part21/tokens/numbers.hpp"

#include <cmath>
#include <cstdlib>

#include "part21/print.hpp"
#include "part21/scan/scan.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

std::string padded_number(const std::string& number) { return number + ',' + std::string(text::padding, '\0'); }

double real_of(const std::string& number) { return text::real_value(padded_number(number).data()); }

std::optional<std::int64_t> integer_of(const std::string& number) {
    return text::integer_value(padded_number(number).data());
}

}  // namespace

TEST_CASE("reals are correctly rounded") {
    CHECK(real_of("9007199254740993.") == 9007199254740992.);
    CHECK(real_of("9007199254740993." + std::string(100, '0') + "1") == 9007199254740994.);
    CHECK(real_of("4.9406564584124654E-324") == 4.9406564584124654e-324);
    CHECK(real_of("1.7976931348623157E308") == 1.7976931348623157e308);
    CHECK(real_of("9.999999999999999") == 9.999999999999999);
    CHECK(real_of("-9.99999999999998") == -9.99999999999998);
    CHECK(real_of("0.0123456789012345") == 0.0123456789012345);
    CHECK(real_of("9999999999999998.") == 9999999999999998.);
    CHECK(real_of("1.E-999") == 0);
    CHECK(real_of("2.5E0001") == 25);
    CHECK(real_of("2.5E1\n0") == 2.5e10);
    CHECK(std::signbit(real_of("-0.")));
    CHECK(real_of("-1.E999") == -HUGE_VAL);

    Random random(2);
    for (int round = 0; round < 20'000; ++round) {
        std::string number = random.below(2) == 0 ? "-" : "";
        for (std::size_t digits = 1 + random.below(round % 2 == 0 ? 3 : 18); digits > 0; --digits)
            number += static_cast<char>('0' + random.below(10));
        number += '.';
        for (std::size_t digits = random.below(22); digits > 0; --digits)
            number += static_cast<char>('0' + random.below(10));
        if (random.below(4) == 0)
            number += "E-" + std::to_string(random.below(40));
        else if (round % 3 == 0)
            number += (round % 2 == 0 ? "E+0" : "E") + std::to_string(random.below(20));
        if (real_of(number) != std::strtod(number.c_str(), nullptr)) FAIL(number);
    }
}

TEST_CASE("a printed real reads back the same, without a warning") {
    Random random(3);
    for (int round = 0; round < 5000; ++round) {
        const double real = random.finite_real();
        std::string printed;
        part21::append_token(printed, {.kind = Kind::real, .real = real});
        text::Warnings warnings;
        const bool is_real = text::scan_number(padded_number(printed).data(), warnings).is_real;
        if (real_of(printed) != real || !is_real || !warnings.empty()) FAIL(printed);
    }
    CHECK(real_of("+1\r\n2.5e\n1.") == 125);
}

TEST_CASE("integers of every length are read, up to 64 bits") {
    for (std::int64_t value = 1; value < 1'000'000'000'000'000'000; value = value * 10 + value % 7) {
        CHECK(integer_of(std::to_string(value)) == value);
        CHECK(integer_of(std::to_string(-value)) == -value);
    }
    CHECK(integer_of("-9223372036854775808") == INT64_MIN);
    CHECK(integer_of("+" + std::string(40, '0') + "1\n2") == 12);
    CHECK(!integer_of("9223372036854775808"));
}

}  // namespace ifcstep::test
