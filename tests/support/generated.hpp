#pragma once

// Small valid buildings for the seeded property tests.

#include <ifcstep/model.hpp>

#include <array>
#include <cstdint>
#include <string_view>

namespace ifcstep::test {

enum class UnitSystem {
    millimetres,  ///< With square metres, cubic metres and radians.
    metres,       ///< With square metres, cubic metres and degrees.
    feet,         ///< With square feet, cubic feet and degrees.
};

inline constexpr std::array unit_systems{UnitSystem::millimetres, UnitSystem::metres, UnitSystem::feet};
inline constexpr std::array<std::string_view, 3> current_releases{"IFC2X3", "IFC4", "IFC4X3_ADD2"};

struct GeneratedOptions {
    std::uint64_t seed = 1;
    std::string_view release = "IFC4";
    UnitSystem units = UnitSystem::millimetres;
};

/// A site, a building and two storeys, with a grid, walls with openings and doors, columns, a stair of two flights, a
/// space and a group; and their placements, shapes, styles, layers, types, materials, classifications and properties
/// of every kind. The seed decides sizes, places, GlobalIds and what is shared. One seed gives the same building in
/// every system of units. It breaks no rule of its release, and has nothing to undo.
Model generated_model(const GeneratedOptions& options = {});

}  // namespace ifcstep::test
