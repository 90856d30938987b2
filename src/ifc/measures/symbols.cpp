#include <ifcstep/units.hpp>

#include <array>
#include <cstdint>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/measures/si.hpp"

namespace ifcstep {
namespace {

std::string named_unit_symbol(Instance unit) {
    return unit.is_a("IfcSIUnit") ? ifc::si_symbol(unit) : ifc::text_at(unit, "Name");
}

std::string power_symbol(std::string symbol, std::uint64_t exponent) {
    constexpr std::array<std::string_view, 10> raised = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (exponent == 1) return symbol;
    if (symbol.ends_with(raised[2]) || symbol.ends_with(raised[3])) symbol = text::concat('(', symbol, ')');
    for (const char digit : std::to_string(exponent)) symbol += raised[static_cast<std::size_t>(digit - '0')];
    return symbol;
}

std::string derived_unit_symbol(Instance unit) {
    constexpr std::string_view times = "·";
    std::string above;
    std::string below;
    for (const Instance element : ifc::instances_in(ifc::value_at(unit, "Elements"))) {
        const auto base = ifc::instance_at(element, "Unit");
        const std::int64_t exponent = ifc::value_at(element, "Exponent").if_integer().value_or(0);
        if (!base || exponent == 0) continue;
        std::string& side = exponent > 0 ? above : below;
        if (!side.empty()) side += times;
        const auto bits = static_cast<std::uint64_t>(exponent);
        side += power_symbol(named_unit_symbol(*base), exponent > 0 ? bits : 0 - bits);
    }
    if (below.empty()) return above;
    if (below.find(times) != std::string::npos) below = text::concat('(', below, ')');
    return text::concat(above.empty() ? "1" : above, '/', below);
}

}  // namespace

std::string unit_symbol(Instance unit) {
    if (unit.is_a("IfcNamedUnit")) return named_unit_symbol(unit);
    if (unit.is_a("IfcDerivedUnit")) return derived_unit_symbol(unit);
    const Value currency = ifc::value_at(unit, "Currency");
    return currency.if_string().value_or(std::string(currency.if_enumeration().value_or("")));
}

}  // namespace ifcstep
