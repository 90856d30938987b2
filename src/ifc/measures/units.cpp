#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/measures/si.hpp"
#include "ifc/properties/definitions.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

constexpr std::string_view monetary_unit = "MONETARYUNIT";

/// Follows a unit's definition down to SI units.
class UnitScale {
public:
    std::optional<double> of(std::optional<Instance> unit) {
        if (!unit || ++steps_ > max_steps) return std::nullopt;
        if (unit->is_a("IfcSIUnit")) return ifc::si_scale(*unit);
        if (unit->is_a("IfcDerivedUnit")) return of_derived(*unit);
        const auto factor = ifc::instance_at(*unit, "ConversionFactor");
        if (!factor) return std::nullopt;
        const auto amount = ifc::value_at(*factor, "ValueComponent").if_real();
        const auto base = of(ifc::instance_at(*factor, "UnitComponent"));
        return amount && base ? std::optional(*amount * *base) : std::nullopt;
    }

private:
    /// A real unit takes a dozen; one that is defined by itself would take for ever.
    static constexpr int max_steps = 256;

    std::optional<double> of_derived(Instance unit) {
        const auto elements = ifc::value_at(unit, "Elements").if_list();
        if (!elements) return std::nullopt;
        double scale = 1;
        for (const Value member : *elements) {
            const auto element = member.if_instance();
            if (!element) return std::nullopt;
            const auto base = of(ifc::instance_at(*element, "Unit"));
            const auto exponent = ifc::value_at(*element, "Exponent").if_real();
            if (!base || !exponent) return std::nullopt;
            scale *= std::pow(*base, *exponent);
        }
        return scale;
    }

    int steps_ = 0;
};

std::optional<Instance> declared_unit(const Model& model, std::string_view unit_type) {
    std::vector<Instance> projects = ifc::all_of_entity(model, "IfcProject");
    if (projects.empty()) projects = ifc::all_of_entity(model, "IfcProjectLibrary");
    const auto assignment = projects.empty() ? std::nullopt : ifc::instance_at(projects.front(), "UnitsInContext");
    if (!assignment) return std::nullopt;
    for (const Instance unit : ifc::instances_in(ifc::value_at(*assignment, "Units"))) {
        const auto type =
            unit.is_a("IfcMonetaryUnit") ? monetary_unit : ifc::value_at(unit, "UnitType").if_enumeration();
        if (type == unit_type) return unit;
    }
    return std::nullopt;
}

bool is_unit_type(const Schema& schema, std::string_view unit_type) {
    const auto lists = [&](std::string_view enumeration) {
        const Type* type = schema.find_type(enumeration);
        return type && type->find_item(unit_type);
    };
    return unit_type == monetary_unit || lists("IfcUnitEnum") || lists("IfcDerivedUnitEnum");
}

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

/// IfcPositiveLengthMeasure is measured in the LENGTHUNIT, and nearly all others go by the same pattern.
std::string unit_type_of(const Type& measure) {
    std::string_view name = measure.keyword();
    constexpr std::string_view suffix = "MEASURE";
    if (!name.ends_with(suffix)) return {};
    name.remove_suffix(suffix.size());
    for (const std::string_view prefix : {"IFC", "POSITIVE", "NONNEGATIVE"}) {
        if (name.starts_with(prefix)) name.remove_prefix(prefix.size());
    }
    if (name == "THERMALCONDUCTIVITY") name = "THERMALCONDUCTANCE";
    if (name == "SECTIONALAREAINTEGRAL") name = "SECTIONAREAINTEGRAL";
    return text::concat(name, "UNIT");
}

}  // namespace

std::optional<Instance> project_unit(const Model& model, std::string_view unit_type) {
    const std::string item = text::to_upper(unit_type);
    if (!is_unit_type(model.schema(), item)) {
        throw Error(ErrorKind::not_found,
                    text::concat(printable(model.schema_name()), " has no unit type ", printable(item)));
    }
    return declared_unit(model, item);
}

std::optional<double> unit_scale(Instance unit) {
    const auto scale = UnitScale().of(unit);
    return scale && std::isfinite(*scale) && *scale > 0 ? scale : std::nullopt;
}

double unit_scale(const Model& model, std::string_view unit_type) {
    const auto unit = project_unit(model, unit_type);
    if (!unit) return 1;
    if (const auto scale = unit_scale(*unit)) return *scale;
    throw Error(ErrorKind::wrong_type, detail::describe(*unit) + " cannot be converted to SI units");
}

double length_scale(const Model& model) { return unit_scale(model, "LENGTHUNIT"); }

std::string unit_symbol(Instance unit) {
    if (unit.is_a("IfcNamedUnit")) return named_unit_symbol(unit);
    if (unit.is_a("IfcDerivedUnit")) return derived_unit_symbol(unit);
    const Value currency = ifc::value_at(unit, "Currency");
    return currency.if_string().value_or(std::string(currency.if_enumeration().value_or("")));
}

std::optional<Instance> unit_of(const Property& property) {
    const Instance holder = ifc::instance_at(property.instance, "EnumerationReference").value_or(property.instance);
    const std::string_view attribute = property.kind == PropertyKind::table ? "DefiningUnit" : "Unit";
    if (const auto unit = ifc::instance_at(holder, attribute)) return unit;
    const Type* measure = ifc::type_of_values(property);
    const std::string unit_type = measure ? unit_type_of(*measure) : std::string();
    return unit_type.empty() ? std::nullopt : declared_unit(property.instance.model(), unit_type);
}

}  // namespace ifcstep
