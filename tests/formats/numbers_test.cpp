#include "formats/plain/numbers.hpp"

#include <doctest/doctest.h>

#include <random>

#include "base/text/numbers.hpp"
#include "part21/tokens/numbers.hpp"

using namespace ifcstep;

TEST_CASE("a shortened real is what printing its value gives") {
    CHECK(formats::shortened_real("-12.500") == "-12.5");
    CHECK(formats::shortened_real("100.") == "100");
    CHECK(formats::shortened_real("0.00000000") == "0");
    for (const char* odd : {"", "-", "1", ".5", "+1.", "01.", "1.E3", "0.0000001", "0.30000000000000004", "1.\n5"}) {
        CHECK(formats::shortened_real(odd).empty());
    }

    std::mt19937 random(1);
    const auto digits = [&](std::size_t count) {
        std::string out;
        while (out.size() < count) out += "0000123456789999"[random() % 16];
        return out;
    };
    for (int round = 0; round < 20'000; ++round) {
        std::string token = random() % 4 == 0 ? "-" : "";
        token += digits(random() % 2 == 0 ? 1 : 1 + random() % 16);
        token += '.';
        token += digits(random() % 17);
        const std::string padded = token + std::string(64, '\0');
        const std::string_view shown = formats::shortened_real(token);
        if (!shown.empty()) REQUIRE(shown == text::real_text(text::real_value(padded.data())));
    }
}
