// The public headers after <windows.h>, with all of its macros.

// GCC's library does not survive the macros `min` and `max`, so it comes first.
#if __has_include(<bits/stdc++.h>)
#include <bits/stdc++.h>
#endif
#include <doctest/doctest.h>

#undef NOMINMAX
#undef WIN32_LEAN_AND_MEAN
#include <windows.h>

// Microsoft's headers have these too.
#ifndef max
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif
#ifndef small
#define small char
#endif

#include <ifcstep/ifc2x.hpp>
#include <ifcstep/ifc2x3.hpp>
#include <ifcstep/ifc4.hpp>
#include <ifcstep/ifc4x3.hpp>
#include <ifcstep/ifcstep.hpp>

#if !defined(max) || !defined(near) || !defined(CONST) || !defined(DIFFERENCE) || !defined(PASCAL) || !defined(VOID)
#error "The macros of <windows.h> must stay defined"
#endif

namespace ifcstep::test {

TEST_CASE("items that <windows.h> defines as macros have aliases") {
    CHECK(to_string(ifc2x3::IfcSIUnitName::PASCAL_) == "PASCAL");
    CHECK(to_string(ifc4::IfcBooleanOperator::DIFFERENCE_) == "DIFFERENCE");
    CHECK(to_string(ifc4::IfcStructuralCurveActivityTypeEnum::CONST_) == "CONST");
    CHECK(to_string(ifc4x3::IfcSIUnitName::RADIAN) == "RADIAN");
}

}  // namespace ifcstep::test
