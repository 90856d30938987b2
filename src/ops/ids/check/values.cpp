#include "ops/ids/check/values.hpp"

#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "base/text/shorten.hpp"
#include "ops/ids/check/subject.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {
namespace {

/// Files write `IFCREAL(42)` too.
bool is_whole_number(const Reading& reading) {
    if (!reading.value.unwrapped().is_integer()) return false;
    const TypeKind kind = reading.type != nullptr ? reading.type->resolved().kind() : TypeKind::integer;
    return kind != TypeKind::real && kind != TypeKind::number;
}

}  // namespace

bool has_value(const Value& value) {
    const Value inner = value.unwrapped();
    switch (inner.kind()) {
        case Kind::null:
        case Kind::derived: return false;
        case Kind::string: {
            std::string buffer;
            return !inner.as_string(buffer).empty();
        }
        case Kind::list: return !inner.as_list().empty();
        case Kind::enumeration: return inner.as_enumeration() != "U";
        case Kind::instance: return inner.if_instance().has_value();
        default: return true;
    }
}

Evidence describe_lack(std::string_view name, const Value& value) {
    const Value inner = value.unwrapped();
    if (inner.is_string() || inner.is_list()) return {"", text::concat(name, " is empty")};
    if (inner.is_enumeration()) return {"unknown", text::concat(name, " is unknown")};
    if (inner.is_instance()) return {{}, text::concat(name, " is ", inner.raw(), ", which the model lacks")};
    return {{}, text::concat(name, " has no value")};
}

std::optional<ifc::Conversion> ValueReader::to_si(const ifc::Measure& measure) {
    if (measure != ifc::Measure{measure.type, measure.own_unit}) return units_.to_si(measure);
    const auto [entry, is_new] = conversions_.try_emplace({measure.type, measure.own_unit});
    if (is_new) entry->second = units_.to_si(measure);
    return entry->second;
}

std::optional<Scalar> ValueReader::to_scalar(const Reading& reading) {
    const Value value = reading.value.unwrapped();
    if (value.is_string()) return value.as_string(buffer_);
    if (value.is_boolean()) return value.as_boolean();
    if (value.is_enumeration()) return value.as_enumeration();
    if (value.is_binary()) return std::string_view(buffer_ = value.as_binary());
    const std::optional<double> amount = value.if_real();
    if (!amount) return std::nullopt;
    // Money has no SI unit, and is compared as it stands.
    const ifc::Conversion conversion = to_si(reading.measure).value_or(ifc::Conversion());
    if (conversion.is_identity() && is_whole_number(reading)) {
        if (const std::optional<std::int64_t> integer = value.if_integer()) return *integer;
    }
    return conversion(*amount);
}

bool ValueReader::is_allowed(const Reading& reading, const Constraint& constraint) {
    const std::optional<Scalar> scalar = to_scalar(reading);
    return scalar && constraint.allows(*scalar);
}

std::string ValueReader::to_text(const Reading& reading) {
    if (const std::optional<Instance> target = reading.value.if_instance()) return describe_object(*target);
    const std::optional<Scalar> scalar = to_scalar(reading);
    if (scalar && std::holds_alternative<bool>(*scalar)) return std::get<bool>(*scalar) ? "true" : "false";
    if (!scalar) return text::shortened(to_plain_text(reading.value));
    if (!std::holds_alternative<double>(*scalar)) return to_plain_text(reading.value);

    const ifc::Unit unit = units_.unit_of(reading.measure);
    const bool is_si = unit.size && unit.type != nullptr;
    const std::string symbol = is_si ? std::string(unit.type->si_symbol) : unit.size ? "" : ifc::symbol_of(unit);
    return text::concat(text::real_text(std::get<double>(*scalar)), symbol.empty() ? "" : " ", symbol);
}

std::string ValueReader::to_words(const Reading& reading) {
    const Value value = reading.value.unwrapped();
    const bool is_text = value.is_string() || value.is_binary() || (value.is_enumeration() && !value.is_boolean());
    return is_text ? in_quotes(to_text(reading)) : to_text(reading);
}

}  // namespace ifcstep::ids
