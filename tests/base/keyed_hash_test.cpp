#include "base/keyed_hash.hpp"

#include <doctest/doctest.h>

#include <string>

namespace ifcstep::test {
namespace {

TEST_CASE("the keyed hash gives the values that SipHash's authors publish") {
    const KeyedHash hash({0x0706050403020100U, 0x0f0e0d0c0b0a0908U});
    std::string bytes;
    CHECK(hash(bytes) == 0x726fdb47dd0e0e31U);
    while (bytes.size() < 15) bytes += static_cast<char>(bytes.size());
    CHECK(hash(bytes) == 0xa129ca6149be45e5U);
    CHECK(hash.derived("one")(bytes) != hash.derived("two")(bytes));
}

}  // namespace
}  // namespace ifcstep::test
