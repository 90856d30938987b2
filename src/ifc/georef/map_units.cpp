#include "ifc/georef/map_units.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/units.hpp>

#include <cmath>
#include <numbers>
#include <span>

#include "base/text/ascii.hpp"

namespace ifcstep::georef {
namespace {

struct NamedUnit {
    std::string_view name;
    double size;
    std::string_view si_prefix{};
    std::array<std::string_view, 4> other_names{};
};

constexpr std::array<NamedUnit, 7> map_lengths{{
    {"METRE", 1, "", {"meter", "metres", "meters", "m"}},
    {"MILLIMETRE", 0.001, "MILLI", {"millimeter", "millimetres", "millimeters", "mm"}},
    {"CENTIMETRE", 0.01, "CENTI", {"centimeter", "centimetres", "centimeters", "cm"}},
    {"KILOMETRE", 1000, "KILO", {"kilometer", "kilometres", "kilometers", "km"}},
    {"foot", 0.3048, "", {"feet", "ft"}},
    {"US survey foot", 1200.0 / 3937, "", {"US survey feet", "ftUS", "us-ft"}},
    {"inch", 0.0254, "", {"inches", "in"}},
}};

constexpr std::array<NamedUnit, 3> map_angles{{
    {"RADIAN", 1},
    {"degree", std::numbers::pi / 180},
    {"gon", std::numbers::pi / 200},
}};

struct Dimension {
    std::string_view unit_type;
    std::string_view measure;
    int length_exponent;
    /// The SI unit first.
    std::span<const NamedUnit> units;
};

constexpr Dimension length_dimension{"LENGTHUNIT", "IfcLengthMeasure", 1, map_lengths};
constexpr Dimension angle_dimension{"PLANEANGLEUNIT", "IfcPlaneAngleMeasure", 0, map_angles};

NamedUnit unit_sized(const Dimension& dimension, double size) {
    for (const NamedUnit& unit : dimension.units)
        if (nearly_equal(unit.size, size)) return unit;
    return {"", size};
}

Instance make_si_unit(Model& model, const Dimension& dimension, std::string_view prefix) {
    return model.create_with("IfcSIUnit", {{"UnitType", dimension.unit_type},
                                           {"Prefix", prefix.empty() ? Input() : Input(prefix)},
                                           {"Name", dimension.units.front().name}});
}

Instance find_or_make_unit(Model& model, const Dimension& dimension, double size) {
    const std::optional<Instance> own = project_unit(model, dimension.unit_type);
    if (own && nearly_equal(unit_scale(*own).value_or(0), size)) return *own;

    const NamedUnit unit = unit_sized(dimension, size);
    if (unit.size == 1 || !unit.si_prefix.empty()) return make_si_unit(model, dimension, unit.si_prefix);
    const Instance exponents = model.create("IfcDimensionalExponents", {dimension.length_exponent, 0, 0, 0, 0, 0, 0});
    const Instance factor =
        model.create("IfcMeasureWithUnit", {Input::typed(dimension.measure, size), make_si_unit(model, dimension, "")});
    const std::string_view name = unit.name.empty() ? "map unit" : unit.name;
    return model.create("IfcConversionBasedUnit", {exponents, dimension.unit_type, name, factor});
}

}  // namespace

bool nearly_equal(double left, double right) noexcept { return std::abs(left - right) <= 1e-12 * std::abs(right); }

std::optional<double> unit_ratio(const Model& model, const ReferenceSystem& system) {
    if (!system.metres_per_unit) return std::nullopt;
    const std::optional<Instance> unit = project_unit(model, length_dimension.unit_type);
    const std::optional<double> metres = unit ? unit_scale(*unit) : std::nullopt;
    return metres ? std::optional(*metres / *system.metres_per_unit) : std::nullopt;
}

std::optional<double> metres_in(std::string_view name) {
    name = text::trimmed(name);
    if (name.empty()) return std::nullopt;
    const auto is_it = [&](std::string_view known) { return text::equals_ignoring_case(name, known); };
    for (const NamedUnit& unit : map_lengths)
        if (is_it(unit.name) || std::any_of(unit.other_names.begin(), unit.other_names.end(), is_it)) return unit.size;
    return std::nullopt;
}

std::string_view length_name(double metres) { return unit_sized(length_dimension, metres).name; }

Instance length_unit(Model& model, double metres) { return find_or_make_unit(model, length_dimension, metres); }

Instance angle_unit(Model& model, double radians) { return find_or_make_unit(model, angle_dimension, radians); }

}  // namespace ifcstep::georef
