#include "ifc/measures/named_units.hpp"

#include <ifcstep/units.hpp>

#include <algorithm>
#include <array>
#include <numbers>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/measures/measure.hpp"
#include "ifc/measures/si.hpp"

namespace ifcstep::ifc {
namespace {

struct CustomaryUnit {
    std::string_view unit_type;
    double scale;
    /// The first is the one to write.
    std::array<std::string_view, 4> names;
};

constexpr auto customary_units = std::to_array<CustomaryUnit>({
    {"LENGTHUNIT", 0.3048, {"foot", "feet", "ft"}},
    {"LENGTHUNIT", 1200.0 / 3937, {"US survey foot", "US survey feet", "ftUS", "us-ft"}},
    {"LENGTHUNIT", 0.0254, {"inch", "inches", "in"}},
    {"PLANEANGLEUNIT", std::numbers::pi / 180, {"degree"}},
    {"PLANEANGLEUNIT", std::numbers::pi / 200, {"gon"}},
});

std::string_view customary_name(const UnitType& type, double scale) {
    for (const CustomaryUnit& unit : customary_units) {
        if (unit.unit_type == type.name && is_same_scale(unit.scale, scale)) return unit.names.front();
    }
    return {};
}

/// "meters" becomes "METRE".
std::string as_the_schema_spells(std::string_view name) {
    std::string spelled = text::to_upper(name);
    for (const std::string_view ending : {"METERS", "METRES", "METER"}) {
        if (spelled.ends_with(ending)) spelled.replace(spelled.size() - ending.size(), ending.size(), "METRE");
    }
    return spelled;
}

Instance make_si_unit(Model& model, const UnitType& type, std::string_view prefix) {
    return model.create_with(
        "IfcSIUnit",
        {{"UnitType", type.name}, {"Prefix", prefix.empty() ? Input() : Input(prefix)}, {"Name", si_name(type)}});
}

}  // namespace

std::optional<double> metres_in(std::string_view name) {
    name = text::trimmed(name);
    if (name.empty()) return std::nullopt;
    const auto is_it = [&](std::string_view known) { return text::equals_ignoring_case(name, known); };
    for (const CustomaryUnit& unit : customary_units) {
        if (unit.unit_type == length_type().name && std::any_of(unit.names.begin(), unit.names.end(), is_it))
            return unit.scale;
    }
    return si_scale_named(as_the_schema_spells(name), length_type());
}

std::string length_name(double metres) {
    if (const auto prefix = si_prefix_for(metres)) return text::concat(*prefix, si_name(length_type()));
    return std::string(customary_name(length_type(), metres));
}

Instance find_or_make_unit(Model& model, const UnitType& type, double scale) {
    const std::optional<Instance> own = declared_unit(model, type);
    if (own && is_same_scale(unit_scale(*own).value_or(0), scale)) return *own;
    if (const auto prefix = si_prefix_for(scale)) return make_si_unit(model, type, *prefix);

    const Instance exponents =
        model.create("IfcDimensionalExponents", std::vector<Input>(type.dimensions.begin(), type.dimensions.end()));
    const std::string_view measure = &type == &length_type() ? "IfcLengthMeasure" : "IfcPlaneAngleMeasure";
    const Instance factor =
        model.create("IfcMeasureWithUnit", {Input::typed(measure, scale), make_si_unit(model, type, "")});
    const std::string_view name = customary_name(type, scale);
    return model.create("IfcConversionBasedUnit", {exponents, type.name, name.empty() ? "map unit" : name, factor});
}

}  // namespace ifcstep::ifc
