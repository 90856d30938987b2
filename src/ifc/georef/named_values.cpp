#include "ifc/georef/named_values.hpp"

#include <ifcstep/units.hpp>

#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/measures/named_units.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc::georef {

const Property* NamedValues::property(std::string_view name) const {
    if (!set_) return nullptr;
    for (const Property& each : set_->properties)
        if (text::equals_ignoring_case(each.name, name)) return &each;
    return nullptr;
}

Value NamedValues::value(std::string_view name) const {
    if (!set_) return value_at(instance_, name);
    const Property* found = property(name);
    return found ? found->value : Value();
}

std::optional<double> NamedValues::number(std::string_view name) const {
    const Value given = value(name);
    if (given.unwrapped().is_null()) return std::nullopt;
    const std::optional<double> real = given.if_real();
    if (!real || !std::isfinite(*real)) fail(text::concat(name, " is not a finite number"));
    return real;
}

double NamedValues::mandatory_number(std::string_view name) const {
    const std::optional<double> given = number(name);
    if (!given) fail(text::concat(name, " is not set"));
    return *given;
}

std::string NamedValues::text(std::string_view name) const {
    const Value given = value(name).unwrapped();
    return given.if_real() ? std::string(given.raw()) : given.if_string().value_or("");
}

std::optional<Instance> NamedValues::own_unit(std::string_view name) const {
    const Property* found = property(name);
    const std::vector<PropertyValue> values = found ? values_of(*found) : std::vector<PropertyValue>();
    return values.empty() ? std::nullopt : values.front().own_unit;
}

std::optional<double> NamedValues::unit_size(std::string_view name) const {
    if (const auto named = metres_in(text(name))) return named;
    const Value given = value(name);
    const std::optional<Instance> unit = set_ && own_unit(name) ? own_unit(name) : given.if_instance();
    if (!unit && (given.is_null() || given.if_string() == "")) return std::nullopt;
    const std::optional<double> size = unit ? unit_scale(*unit) : std::nullopt;
    if (size) return size;
    warn("map-unit", text::concat(name, " is no unit of a known size"));
    return std::nullopt;
}

std::string NamedValues::about(std::string_view message) const {
    return text::concat(detail::describe(instance_), set_ ? text::concat(" (", set_->name, ')') : "", ": ", message);
}

void NamedValues::warn(std::string_view rule, std::string_view message) const {
    const Diagnostic warning{.severity = Severity::warning, .rule = std::string(rule), .message = about(message)};
    warnings_->push_back(instance_.model().locate(warning, instance_));
}

void NamedValues::fail(std::string_view problem) const {
    const Diagnostic error{.rule = "map-conversion", .message = about(problem)};
    throw ReadError(ErrorKind::wrong_type, instance_.model().locate(error, instance_));
}

ReferenceSystem read_system(const NamedValues& record) {
    ReferenceSystem system;
    system.is_geographic = record.instance().is_a("IfcGeographicCRS");
    for (const SystemText& each : system_texts) system.*each.member = record.text(each.attribute);
    system.metres_per_unit = record.unit_size(system.is_geographic ? "HeightUnit" : "MapUnit");
    system.radians_per_unit = record.unit_size("AngleUnit");
    if (const std::vector<Instance> texts = texts_defining(record.instance()); !texts.empty())
        system.well_known_text = text_at(texts.front(), "WellKnownText");
    return system;
}

}  // namespace ifcstep::ifc::georef
