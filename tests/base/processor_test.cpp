#include "base/simd/processor.hpp"

#include <fstream>
#include <string>

#include "base/simd/bytes.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {

#if defined(IFCSTEP_AVX) && defined(__linux__)

TEST_CASE("the widest vectors are those that Linux lists") {
    std::ifstream listing("/proc/cpuinfo");
    std::string flags;
    while (std::getline(listing, flags))
        if (flags.starts_with("flags")) break;
    REQUIRE(flags.starts_with("flags"));
    flags += ' ';

    const text::WideVectors widest = text::widest_vectors();
    CHECK((widest != text::WideVectors::none) == contains(flags, " avx2 "));
    CHECK((widest == text::WideVectors::avx512) ==
          (contains(flags, " avx512bw ") && contains(flags, " avx512_vbmi2 ")));
}

#endif

}  // namespace ifcstep::test
