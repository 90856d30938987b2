#include "ifc/measures/si.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::ifc {
namespace {

struct SiPrefix {
    std::string_view item;
    std::string_view symbol;
    int exponent;
};

constexpr auto si_prefixes = std::to_array<SiPrefix>({
    {"", "", 0},
    {"EXA", "E", 18},
    {"PETA", "P", 15},
    {"TERA", "T", 12},
    {"GIGA", "G", 9},
    {"MEGA", "M", 6},
    {"KILO", "k", 3},
    {"HECTO", "h", 2},
    {"DECA", "da", 1},
    {"DECI", "d", -1},
    {"CENTI", "c", -2},
    {"MILLI", "m", -3},
    {"MICRO", "µ", -6},
    {"NANO", "n", -9},
    {"PICO", "p", -12},
    {"FEMTO", "f", -15},
    {"ATTO", "a", -18},
});

struct SiName {
    std::string_view item;
    std::string_view symbol;
    /// A square millimetre is the square of a millimetre, so the prefix counts twice.
    int power = 1;
    /// The gram is a thousandth of the SI unit.
    int exponent = 0;
};

constexpr auto si_names = std::to_array<SiName>({
    {"METRE", "m"},
    {"SQUARE_METRE", "m²", 2},
    {"CUBIC_METRE", "m³", 3},
    {"GRAM", "g", 1, -3},
    {"AMPERE", "A"},
    {"BECQUEREL", "Bq"},
    {"CANDELA", "cd"},
    {"COULOMB", "C"},
    {"DEGREE_CELSIUS", "°C"},
    {"FARAD", "F"},
    {"GRAY", "Gy"},
    {"HENRY", "H"},
    {"HERTZ", "Hz"},
    {"JOULE", "J"},
    {"KELVIN", "K"},
    {"LUMEN", "lm"},
    {"LUX", "lx"},
    {"MOLE", "mol"},
    {"NEWTON", "N"},
    {"OHM", "Ω"},
    {"PASCAL", "Pa"},
    {"RADIAN", "rad"},
    {"SECOND", "s"},
    {"SIEMENS", "S"},
    {"SIEVERT", "Sv"},
    {"STERADIAN", "sr"},
    {"TESLA", "T"},
    {"VOLT", "V"},
    {"WATT", "W"},
    {"WEBER", "Wb"},
});

template <class Row, std::size_t Size>
const Row* find_si_row(const std::array<Row, Size>& rows, const Value& value) {
    const auto item = value.is_null() ? std::string_view() : value.if_enumeration();
    const auto row = std::find_if(rows.begin(), rows.end(), [&](const Row& each) { return each.item == item; });
    return row == rows.end() ? nullptr : &*row;
}

}  // namespace

std::optional<double> si_scale(Instance unit) {
    const SiPrefix* prefix = find_si_row(si_prefixes, value_at(unit, "Prefix"));
    const SiName* name = find_si_row(si_names, value_at(unit, "Name"));
    if (!prefix || !name) return std::nullopt;
    return std::pow(10., prefix->exponent * name->power + name->exponent);
}

std::string si_symbol(Instance unit) {
    const SiPrefix* prefix = find_si_row(si_prefixes, value_at(unit, "Prefix"));
    const SiName* name = find_si_row(si_names, value_at(unit, "Name"));
    return prefix && name ? text::concat(prefix->symbol, name->symbol) : std::string();
}

}  // namespace ifcstep::ifc
