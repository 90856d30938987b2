#include <array>

#include "base/text/suggest.hpp"
#include "schema/releases.hpp"
#include "support/checks.hpp"

using namespace ifcstep;

TEST_CASE("a suggestion is the nearest name, if one is near") {
    const std::array<std::string_view, 5> names{"IfcWall", "IfcWallType", "IfcBuildingStorey", "IfcDoor", "Name"};
    CHECK(detail::suggestion("IfcWal", names) == "; did you mean IfcWall?");
    CHECK(detail::suggestion("IFCWLAL", names) == "; did you mean IfcWall?");
    CHECK(detail::suggestion("door", names) == "; did you mean IfcDoor?");
    CHECK(detail::suggestion("IfcStorey", names) == "; did you mean IfcBuildingStorey?");
    CHECK(detail::suggestion("Nmae", names) == "; did you mean Name?");
    CHECK(detail::suggestion("IfcPump", names).empty());
    CHECK(detail::suggestion("", names).empty());
    CHECK(detail::suggestion(std::string(1'000'000, 'x'), names).empty());
}

TEST_CASE("a release is found whatever the case, blanks and object identifier") {
    for (const std::string_view declared : {"IFC2X3", "ifc2x3", " IFC2x3 ", "IFC2X3 { 1 0 16739 }"}) {
        CHECK(detail::nearest_release(declared)->name == "IFC2X3");
        CHECK(detail::nearest_release(declared)->exact);
    }
}

TEST_CASE("a near miss gets the nearest release") {
    const std::pair<std::string_view, std::string_view> misses[] = {
        {"IFC2X", "IFC2X_FINAL"},    {"IFC2X2_PLATFORM", "IFC2X2_FINAL"},
        {"IFC2X3_FINAL", "IFC2X3"},  {"IFC4RC4", "IFC4"},
        {"IFC4_ADD2_TC1", "IFC4"},   {"IFC4X2SCGL", "IFC4X2"},
        {"IFC4X3RC1", "IFC4X3_RC1"}, {"IFC4X3_ALPHA", "IFC4X3_RC1"},
        {"IFC4.3", "IFC4X3_ADD2"},   {"IFC4X3_DEV_1a2b", "IFC4X3_ADD2"}};
    for (const auto& [declared, nearest] : misses) {
        CHECK(detail::nearest_release(declared)->name == nearest);
        CHECK_FALSE(detail::nearest_release(declared)->exact);
    }
    for (const std::string_view declared : {"", "IFC", "IFC99", "IFC20_LONGFORM", "AUTOMOTIVE_DESIGN"})
        CHECK_FALSE(detail::nearest_release(declared));
}
