#include "ifc/measures/si.hpp"

#include <algorithm>
#include <array>

#include "base/power.hpp"
#include "base/text/ascii.hpp"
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
    std::string_view unit_type;
    /// A square millimetre is the square of a millimetre, so the prefix counts twice.
    int power = 1;
    /// The gram is a thousandth of the SI unit.
    int exponent = 0;
};

constexpr auto si_names = std::to_array<SiName>({
    {"METRE", "m", "LENGTHUNIT"},
    {"SQUARE_METRE", "m²", "AREAUNIT", 2},
    {"CUBIC_METRE", "m³", "VOLUMEUNIT", 3},
    {"GRAM", "g", "MASSUNIT", 1, -3},
    {"AMPERE", "A", "ELECTRICCURRENTUNIT"},
    {"BECQUEREL", "Bq", "RADIOACTIVITYUNIT"},
    {"CANDELA", "cd", "LUMINOUSINTENSITYUNIT"},
    {"COULOMB", "C", "ELECTRICCHARGEUNIT"},
    {"DEGREE_CELSIUS", "°C", "THERMODYNAMICTEMPERATUREUNIT"},
    {"FARAD", "F", "ELECTRICCAPACITANCEUNIT"},
    {"GRAY", "Gy", "ABSORBEDDOSEUNIT"},
    {"HENRY", "H", "INDUCTANCEUNIT"},
    {"HERTZ", "Hz", "FREQUENCYUNIT"},
    {"JOULE", "J", "ENERGYUNIT"},
    {"KELVIN", "K", "THERMODYNAMICTEMPERATUREUNIT"},
    {"LUMEN", "lm", "LUMINOUSFLUXUNIT"},
    {"LUX", "lx", "ILLUMINANCEUNIT"},
    {"MOLE", "mol", "AMOUNTOFSUBSTANCEUNIT"},
    {"NEWTON", "N", "FORCEUNIT"},
    {"OHM", "Ω", "ELECTRICRESISTANCEUNIT"},
    {"PASCAL", "Pa", "PRESSUREUNIT"},
    {"RADIAN", "rad", "PLANEANGLEUNIT"},
    {"SECOND", "s", "TIMEUNIT"},
    {"SIEMENS", "S", "ELECTRICCONDUCTANCEUNIT"},
    {"SIEVERT", "Sv", "DOSEEQUIVALENTUNIT"},
    {"STERADIAN", "sr", "SOLIDANGLEUNIT"},
    {"TESLA", "T", "MAGNETICFLUXDENSITYUNIT"},
    {"VOLT", "V", "ELECTRICVOLTAGEUNIT"},
    {"WATT", "W", "POWERUNIT"},
    {"WEBER", "Wb", "MAGNETICFLUXUNIT"},
});

template <class Row, std::size_t Size>
const Row* find_si_row(const std::array<Row, Size>& rows, const Value& value) {
    const auto item = value.is_null() ? std::string_view() : value.if_enumeration();
    const auto row = std::find_if(rows.begin(), rows.end(), [&](const Row& each) { return each.item == item; });
    return row == rows.end() ? nullptr : &*row;
}

const SiName& si_row_of(const UnitType& type) {
    return *std::find_if(si_names.begin(), si_names.end(),
                         [&](const SiName& each) { return each.unit_type == type.name; });
}

}  // namespace

std::optional<UnitSize> si_size(Instance unit) {
    constexpr double celsius_zero = 273.15;
    const SiPrefix* prefix = find_si_row(si_prefixes, value_at(unit, "Prefix"));
    const SiName* name = find_si_row(si_names, value_at(unit, "Name"));
    if (!prefix || !name) return std::nullopt;
    return UnitSize{.scale = real_power(10., prefix->exponent * name->power + name->exponent),
                    .zero = name->item == "DEGREE_CELSIUS" ? celsius_zero : 0,
                    .dimensions = find_unit_type(name->unit_type)->dimensions};
}

std::string si_symbol(Instance unit) {
    const SiPrefix* prefix = find_si_row(si_prefixes, value_at(unit, "Prefix"));
    const SiName* name = find_si_row(si_names, value_at(unit, "Name"));
    return prefix && name ? text::concat(prefix->symbol, name->symbol) : std::string();
}

std::optional<std::string_view> si_prefix_for(double scale) {
    for (const SiPrefix& prefix : si_prefixes) {
        if (is_same_scale(scale, real_power(10., prefix.exponent))) return prefix.item;
    }
    return std::nullopt;
}

std::string_view si_name(const UnitType& type) { return si_row_of(type).item; }

std::optional<double> si_scale_named(std::string_view name, const UnitType& type) {
    const SiName& base = si_row_of(type);
    for (const SiPrefix& prefix : si_prefixes) {
        // Only case tells a millimetre from a megametre, and nobody measures in those.
        if (prefix.item == "MEGA" || prefix.item == "PETA") continue;
        if (text::equals_ignoring_case(name, text::concat(prefix.item, base.item)) ||
            text::equals_ignoring_case(name, text::concat(prefix.symbol, base.symbol))) {
            return real_power(10., prefix.exponent * base.power + base.exponent);
        }
    }
    return std::nullopt;
}

}  // namespace ifcstep::ifc
