#include <cmath>
#include <cstdint>

#include "base/checked.hpp"
#include "base/text/words.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {

TEST_CASE("sums and differences reach both ends of the range, and no further") {
    CHECK(checked_add(INT64_MAX - 1, 1) == INT64_MAX);
    CHECK(checked_add(INT64_MIN + 1, -1) == INT64_MIN);
    CHECK(checked_add(INT64_MIN, INT64_MAX) == -1);
    CHECK(!checked_add(INT64_MAX, 1));
    CHECK(!checked_add(-1, INT64_MIN));
    CHECK(checked_subtract(-1, INT64_MIN) == INT64_MAX);
    CHECK(checked_subtract(-1, INT64_MAX) == INT64_MIN);
    CHECK(!checked_subtract(0, INT64_MIN));
    CHECK(!checked_subtract(-2, INT64_MAX));
}

TEST_CASE("so do products") {
    constexpr std::int64_t root = 3037000499;
    CHECK(checked_multiply(root, -root) == -9223372030926249001);
    CHECK(checked_multiply(0, INT64_MIN) == 0);
    CHECK(checked_multiply(INT64_MIN / 2, 2) == INT64_MIN);
    CHECK(checked_multiply(-1, INT64_MAX) == -INT64_MAX);
    CHECK(!checked_multiply(root + 1, root + 1));
    CHECK(!checked_multiply(std::int64_t{1} << 32, std::int64_t{1} << 32));
    CHECK(!checked_multiply(INT64_MIN / 2, -2));
    CHECK(!checked_multiply(INT64_MIN, -1));
    CHECK(!checked_multiply(-1, INT64_MIN));
}

TEST_CASE("a word is a real only if all of it is, and it fits") {
    CHECK(text::as_number<double>("-2.5E3") == -2500.);
    CHECK(text::as_number<double>("1.") == 1.);
    CHECK(text::as_number<double>("0.0e15") == 0.);
    CHECK(text::as_number<double>("5e-324") == std::nextafter(0., 1.));
    for (const char* word : {"", "+1", " 1", "1 ", "1,5", "0x10", "1e", "1e999", "-1e999", "1e-999"}) {
        CAPTURE(word);
        CHECK(!text::as_number<double>(word));
    }
}

}  // namespace ifcstep::test
