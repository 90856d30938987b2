#include "base/power.hpp"

#include "support/checks.hpp"

namespace ifcstep::test {

TEST_CASE("powers of ten are the nearest doubles") {
    // Up to here a double holds them exactly, and a division rounds once.
    double exact = 1;
    for (int exponent = 0; exponent <= 22; ++exponent, exact *= 10) {
        CHECK(real_power(10, exponent) == exact);
        CHECK(real_power(10, -exponent) == 1 / exact);
    }
}

}  // namespace ifcstep::test
