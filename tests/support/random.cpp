#include "support/random.hpp"

#include <array>
#include <bit>
#include <cmath>

namespace ifcstep::test {

double Random::finite_real() {
    if (below(2) == 0) return static_cast<double>(below(2'000'000)) / 1000 - 1000;
    const auto real = std::bit_cast<double>(engine_());
    return std::isfinite(real) ? real : 0;
}

std::string Random::text() {
    constexpr std::array pieces{"a",  "wall ", "'", "\\", "\\X2\\", "\\S\\", "\n", "\t", ";\n#1=A(",
                                "/*", "*/",    ",", ");", "é",      "€",     "🏠", "$",  "\x7F"};
    std::string text;
    for (std::size_t count = below(8); count > 0; --count) text += pick(pieces);
    return text;
}

}  // namespace ifcstep::test
