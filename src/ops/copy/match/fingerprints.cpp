#include "ops/copy/match/fingerprints.hpp"

#include <bit>
#include <cmath>
#include <functional>
#include <string_view>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::copying {
namespace {

constexpr int max_fingerprint_depth = 64;

Fingerprint text_fingerprint(std::string_view text) { return std::hash<std::string_view>()(text); }

/// To about ten digits, so that a conversion's rounding does not show.
Fingerprint rounded_fingerprint(double number) {
    constexpr int dropped_bits = 20;
    return (std::bit_cast<std::uint64_t>(number + 0.) + (1U << (dropped_bits - 1))) >> dropped_bits;
}

}  // namespace

std::optional<Fingerprint> Fingerprints::of(Instance instance) {
    if (const auto found = known_.find(instance); found != known_.end()) return found->second;
    if (depth_ >= max_fingerprint_depth) return std::nullopt;
    known_[instance] = std::nullopt;
    ++depth_;
    const std::optional<Fingerprint> fingerprint = compute(instance);
    --depth_;
    return known_[instance] = fingerprint;
}

std::optional<Fingerprint> Fingerprints::compute(Instance instance) {
    Fingerprint whole = text_fingerprint(instance.type_name());
    if (ownership_.is_object(instance)) return detail::mix(whole, detail::hash(instance[0]));
    if (instance.is_a("IfcRepresentationContext"))
        return detail::mix(whole, detail::hash(ifc::value_at(instance, "ContextIdentifier")));

    const ifc::EntityRoles& roles = ownership_[instance];
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const Attribute* attribute = instance.attribute_at(position);
        // A description's subject leads back here, and a set's history says nothing of its values.
        if (roles.at(position).is_subject || (attribute && attribute->name() == "OwnerHistory")) continue;
        const auto part =
            of_value(instance[position], {instance, position}, attribute && ifc::is_unordered(&attribute->type()));
        if (!part) return std::nullopt;
        whole = detail::mix(whole, *part);
    }
    for (const ifc::Referrer& referrer : ifc::referrers_of(instance)) {
        if (ownership_[referrer.instance].at(referrer.position).roles.from != ifc::Role::description) continue;
        const auto description = of(referrer.instance);
        if (!description) return std::nullopt;
        whole += *description;
    }
    return whole;
}

std::optional<Fingerprint> Fingerprints::of_value(const Value& value, const ifc::MeasureCursor& cursor,
                                                  bool is_unordered) {
    if (value.is_real() || value.is_integer()) return of_number(value, cursor.measure_of(value));
    if (value.is_instance()) return value.if_instance() ? of(value.as_instance()) : 0;
    if (value.is_typed()) {
        const Typed typed = value.as_typed();
        const auto inner = of_value(typed.value, cursor.inside(typed), false);
        return inner ? std::optional(detail::mix(text_fingerprint(typed.type_name), *inner)) : std::nullopt;
    }
    if (!value.is_list()) return detail::hash(value);
    Fingerprint sum = 1;
    std::size_t index = 0;
    for (const Value member : value.as_list()) {
        const auto part = of_value(member, cursor.member(index), false);
        if (!part) return std::nullopt;
        sum += detail::mix(is_unordered ? 0 : index, *part);
        ++index;
    }
    return sum;
}

Fingerprint Fingerprints::of_number(const Value& number, const ifc::Measure& measure) {
    if (measure != last_measure_) last_to_si_ = units_.to_si(last_measure_ = measure);
    if (!last_to_si_) return detail::mix(text_fingerprint(symbol_of(units_.unit_of(measure))), detail::hash(number));
    if (number.is_integer() && measure.is_plain()) return detail::hash(number);
    return rounded_fingerprint(last_to_si_->roughly(number.as_real()));
}

}  // namespace ifcstep::ops::copying
