#include "ifc/measures/unit.hpp"

#include <ifcstep/units.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/power.hpp"
#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"
#include "ifc/measures/si.hpp"

namespace ifcstep::ifc {
namespace {

/// Files define it in several ways that contradict each other: IFC4's own example has the factor upside down,
/// some turn the offset's sign, and IFC2X3 has no place for an offset.
std::optional<UnitSize> size_if_fahrenheit(Instance unit) {
    constexpr double degrees_above_absolute_zero = 459.67;
    constexpr double kelvins_per_degree = 5. / 9;
    const UnitType* type = declared_unit_type(unit);
    if (type != find_unit_type("THERMODYNAMICTEMPERATUREUNIT")) return std::nullopt;
    const double offset = value_at(unit, "ConversionOffset").if_real().value_or(0);
    if (!is_same_scale(std::abs(offset), degrees_above_absolute_zero) &&
        text::to_upper(text_at(unit, "Name")).find("FAHRENHEIT") == std::string::npos) {
        return std::nullopt;
    }
    return UnitSize{kelvins_per_degree, degrees_above_absolute_zero * kelvins_per_degree, type->dimensions};
}

class UnitDefinition {
public:
    std::optional<UnitSize> size_of(std::optional<Instance> unit) {
        if (!unit || ++steps_ > max_steps) return std::nullopt;
        if (unit->is_a("IfcSIUnit")) return si_size(*unit);
        if (unit->is_a("IfcDerivedUnit")) return size_of_derived(*unit);
        return size_of_converted(*unit);
    }

private:
    /// A real unit takes a dozen; one that is defined by itself would take for ever.
    static constexpr int max_steps = 256;
    static constexpr double max_exponent = 1000;

    std::optional<UnitSize> size_of_converted(Instance unit) {
        const auto factor = instance_at(unit, "ConversionFactor");
        if (!factor) return std::nullopt;
        if (const auto fahrenheit = size_if_fahrenheit(unit)) return fahrenheit;
        const auto amount = value_at(*factor, "ValueComponent").if_real();
        auto size = size_of(instance_at(*factor, "UnitComponent"));
        if (!amount || !size) return std::nullopt;
        size->scale *= *amount;
        size->zero -= value_at(unit, "ConversionOffset").if_real().value_or(0) * size->scale;
        return size;
    }

    /// A degree within a derived unit is a difference of temperatures, so there is no offset.
    std::optional<UnitSize> size_of_derived(Instance unit) {
        const auto elements = value_at(unit, "Elements").if_list();
        if (!elements) return std::nullopt;
        UnitSize size;
        for (const Value member : *elements) {
            const auto element = member.if_instance();
            if (!element) return std::nullopt;
            const auto base = size_of(instance_at(*element, "Unit"));
            const auto exponent = value_at(*element, "Exponent").if_real();
            if (!base || !exponent || !(std::abs(*exponent) <= max_exponent)) return std::nullopt;
            size.scale *= real_power(base->scale, *exponent);
            for (std::size_t axis = 0; axis < size.dimensions.size(); ++axis) {
                const double power = size.dimensions[axis] + base->dimensions[axis] * *exponent;
                size.dimensions[axis] = static_cast<int>(std::clamp(power, -max_exponent, max_exponent));
            }
        }
        return size;
    }

    int steps_ = 0;
};

}  // namespace

bool is_unit(Instance instance) {
    return instance.is_a("IfcNamedUnit") || instance.is_a("IfcDerivedUnit") || instance.is_a("IfcMonetaryUnit");
}

const UnitType* declared_unit_type(Instance unit) {
    if (const auto name = value_at(unit, "UnitType").if_enumeration()) return find_unit_type(*name);
    return unit.is_a("IfcMonetaryUnit") ? &money_type() : nullptr;
}

Unit read_unit(Instance unit) {
    auto size = UnitDefinition().size_of(unit);
    if (size && !(std::isfinite(size->scale) && size->scale > 0 && std::isfinite(size->zero))) size.reset();
    return {declared_unit_type(unit), unit, size};
}

Unit si_unit(const UnitType& type, double scale) {
    if (&type == &money_type()) return {&type, std::nullopt, std::nullopt};
    return {&type, std::nullopt, UnitSize{scale, 0, type.dimensions}};
}

std::string symbol_of(const Unit& unit) {
    if (unit.instance) return unit_symbol(*unit.instance);
    return std::string(unit.type && unit.size && unit.size->scale == 1 ? unit.type->si_symbol : "");
}

std::optional<double> degrees_in(const Value& compound_angle) {
    constexpr std::array<double, 4> millionths_per_part{3600e6, 60e6, 1e6, 1};
    const List parts = compound_angle.if_list().value_or(List());
    if (parts.empty() || parts.size() > millionths_per_part.size()) return std::nullopt;
    double millionths = 0;
    bool is_negative = false;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const auto part = parts[index].if_real();
        if (!part || !std::isfinite(*part)) return std::nullopt;
        // The standard wants the sign on every part, but many files have it only on the first.
        is_negative = is_negative || std::signbit(*part);
        millionths += std::abs(*part) * millionths_per_part[index];
    }
    return (is_negative && millionths != 0 ? -millionths : millionths) / millionths_per_part[0];
}

bool is_same_scale(double left, double right) noexcept { return std::abs(left - right) <= 1e-9 * std::abs(right); }

bool fits_ratio(double scale, double ratio) noexcept { return std::abs(scale / ratio - 1) < 0.01; }

}  // namespace ifcstep::ifc
