// With Zig's headers for macOS, only the first of <cfloat> and <cmath> is complete. So this file is compiled alone.
#include <cfloat>

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>
