#include "ifc/matching/fingerprints.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "schema/traits.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::uint64_t max_fingerprint_depth = 100;
constexpr std::uint64_t depth_bits = 127;

Fingerprint text_fingerprint(std::string_view text) { return std::hash<std::string_view>()(text); }

/// To about ten digits, so that a conversion's rounding does not show.
Fingerprint rounded_fingerprint(double number) {
    constexpr int dropped_bits = 20;
    return (std::bit_cast<std::uint64_t>(number + 0.) + (1U << (dropped_bits - 1))) >> dropped_bits;
}

/// A relationship between resources does too: two materials of one name may be classified apart.
bool is_description(const Ownership& ownership, const Referrer& referrer) {
    const AttributeRoles attribute = ownership[referrer.instance].at(referrer.position);
    if (!attribute.is_subject) return false;
    return attribute.roles.from != Role::peer && !detail::is_global_id(*referrer.instance.attribute_at(0));
}

}  // namespace

/// One question. It fails if any path is too long, whatever earlier questions have left in the table.
class Fingerprints::Walk {
public:
    explicit Walk(Fingerprints& table) : table_(table) {}

    std::optional<Fingerprint> of(Instance instance) {
        std::uint64_t entry = table_.known_[instance];
        if (entry == 0) {
            if (depth_ >= max_fingerprint_depth) return std::nullopt;
            const std::uint64_t outer_deepest = std::exchange(deepest_, ++depth_);
            const std::optional<Fingerprint> fingerprint = compute(instance);
            if (--depth_ > 0 && !fingerprint) return std::nullopt;
            entry = fingerprint ? (*fingerprint & ~depth_bits) | (deepest_ - depth_) : depth_bits;
            table_.known_.set(instance, entry);
            deepest_ = outer_deepest;
        }
        deepest_ = std::max(deepest_, depth_ + (entry & depth_bits));
        return deepest_ <= max_fingerprint_depth ? std::optional(entry) : std::nullopt;
    }

    std::optional<Fingerprint> of_attribute(Instance instance, std::size_t position, const Value& value) {
        if (value.is_instance()) return of_reference(value);
        if (value.is_null() || value.is_string() || value.is_enumeration()) return detail::hash(value);
        const Attribute* attribute = instance.attribute_at(position);
        if (attribute == nullptr) return of_value(value, {}, false);
        return of_value(value, {instance, *attribute}, is_unordered(&attribute->type()));
    }

private:
    std::optional<Fingerprint> compute(Instance instance) {
        const Ownership& ownership = table_.ownership_;
        const EntityRoles& roles = ownership[instance];
        const List values = instance.values();
        Fingerprint whole = text_fingerprint(instance.type_name());
        if (ownership.is_object(instance)) return detail::mix(whole, values.empty() ? 0 : detail::hash(values[0]));
        if (roles.is_resource && roles.is_independent)
            return detail::mix(whole, detail::hash(value_at(instance, "ContextIdentifier")));

        for (std::size_t position = 0; position < values.size(); ++position) {
            // A description's subject leads back here, and a set's history says nothing of its values.
            if (roles.at(position).is_subject || is_history(instance, position)) continue;
            const auto part = of_attribute(instance, position, values[position]);
            if (!part) return std::nullopt;
            whole = detail::mix(whole, *part);
        }
        std::vector<Instance> descriptions;
        any_referrer(instance, [&](const Referrer& referrer) {
            if (is_description(ownership, referrer)) descriptions.push_back(referrer.instance);
            return false;
        });
        if (descriptions.size() > 1) drop_repeats(descriptions);
        for (const Instance each : descriptions) {
            const auto description = of(each);
            if (!description) return std::nullopt;
            whole += *description;
        }
        return whole;
    }

    static bool is_history(Instance instance, std::size_t position) {
        const Attribute* attribute = position == 1 ? instance.attribute_at(position) : nullptr;
        return attribute != nullptr && attribute->name() == "OwnerHistory";
    }

    std::optional<Fingerprint> of_reference(const Value& reference) {
        const std::optional<Instance> target = reference.if_instance();
        return target ? of(*target) : 0;
    }

    std::optional<Fingerprint> of_value(const Value& value, const MeasureCursor& cursor, bool is_unordered) {
        if (value.is_real() || value.is_integer()) return of_number(value, cursor.measure_of(value));
        if (value.is_instance()) return of_reference(value);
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

    Fingerprint of_number(const Value& number, const Measure& measure) {
        if (measure.is_plain())
            return number.is_integer() ? detail::hash(number) : rounded_fingerprint(number.as_real());
        const ProjectUnits& units = table_.units_;
        if (measure != last_measure_) last_to_si_ = units.to_si(last_measure_ = measure);
        if (!last_to_si_) return detail::mix(text_fingerprint(symbol_of(units.unit_of(measure))), detail::hash(number));
        return rounded_fingerprint(last_to_si_->roughly(number.as_real()));
    }

    Fingerprints& table_;
    std::uint64_t depth_ = 0;
    /// The depth that has been reached under the instance at hand.
    std::uint64_t deepest_ = 0;
    Measure last_measure_;
    std::optional<Conversion> last_to_si_;
};

std::optional<Fingerprint> Fingerprints::of(Instance instance) { return Walk(*this).of(instance); }

std::optional<Fingerprint> Fingerprints::of(Instance instance, std::size_t position) {
    return Walk(*this).of_attribute(instance, position, position < instance.size() ? instance[position] : Value());
}

}  // namespace ifcstep::ifc
