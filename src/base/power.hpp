#pragma once

#include <cmath>

namespace ifcstep {

/// Stands for `std::pow`. That of mingw-w64 rounds after each multiplication, so 10 to the -3 would not be 0.001.
inline double real_power(double base, double exponent) noexcept {
#ifdef __MINGW32__
    return static_cast<double>(std::pow(static_cast<long double>(base), static_cast<long double>(exponent)));
#else
    return std::pow(base, exponent);
#endif
}

}  // namespace ifcstep
