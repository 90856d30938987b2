#pragma once

// What there is to measure, and which of the schema's types measures it.

#include <ifcstep/schema.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace ifcstep::ifc {

/// The powers of length, mass, time, current, temperature, amount of substance and luminous intensity.
using Dimensions = std::array<int, 7>;

/// An item of IfcUnitEnum or IfcDerivedUnitEnum, or MONETARYUNIT. Each exists once, so compare addresses.
struct UnitType {
    std::string_view name;
    /// Of the SI unit, which holds where a project declares none. Empty for money, which has none.
    std::string_view si_symbol;
    Dimensions dimensions{};
    /// Decibels, pH and degrees-minutes-seconds mean the same whatever unit is declared for them.
    bool is_fixed = false;
};

std::span<const UnitType> unit_types() noexcept;
/// Its position among those.
std::size_t index_of(const UnitType& type) noexcept;
const UnitType& length_type() noexcept;
const UnitType& angle_type() noexcept;
const UnitType& money_type() noexcept;

// Each of these is O(1), takes upper case, and gives null if there is none.

const UnitType* find_unit_type(std::string_view name);
/// LENGTHUNIT for IFCPOSITIVELENGTHMEASURE.
const UnitType* unit_type_of(std::string_view type_keyword);
/// The same for a declared type, or for the members of a list.
const UnitType* unit_type_of(const Type& type);

}  // namespace ifcstep::ifc
