#include "ops/diff/digests.hpp"

#include <ifcstep/guid.hpp>

#include <bit>
#include <cmath>
#include <functional>

#include "ifc/entities.hpp"
#include "ops/diff/compare.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::uint64_t not_begun = 0;
constexpr std::uint64_t under_way = 1;

/// Every bit of either part reaches every bit of the result.
std::uint64_t mixed(std::uint64_t left, std::uint64_t right) {
    const auto scramble = [](std::uint64_t bits) {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        for (int round = 0; round < 3; ++round) bits = (bits ^ (bits >> 32)) * golden_ratio + 1;
        return bits;
    };
    return scramble(scramble(left) + right);
}

std::uint64_t digest_of_text(std::string_view text) { return std::hash<std::string_view>()(text); }

std::uint64_t digest_of_real(double real) {
    // Adding zero turns -0 into 0.
    return std::isnan(real) ? ~std::uint64_t{0} : std::bit_cast<std::uint64_t>(real + 0.);
}

}  // namespace

std::string global_id_in(Instance object) {
    const Value first = object.size() > 0 ? object[0] : Value();
    return object.find("GlobalId").value_or(first).if_string().value_or(std::string());
}

bool has_lasting_identity(Instance instance) {
    if (is_of_unknown_entity(instance)) return guid::is_valid(global_id_in(instance));
    return instance.is_a("IfcObjectDefinition") || instance.is_a("IfcObject") || instance.is_a("IfcTypeObject");
}

bool Digests::is_object(Instance instance) const {
    return (instance.is_a(root_) || is_of_unknown_entity(instance)) && has_lasting_identity(instance);
}

std::uint64_t Digests::of(const Value& value, const Attribute* attribute) {
    push_targets(value);
    digest_pending();
    return of_value(value, is_unordered(attribute));
}

std::uint64_t Digests::of(Instance instance) {
    pending_.push_back(instance);
    digest_pending();
    return digests_[instance];
}

void Digests::digest_pending() {
    while (!pending_.empty()) {
        const Instance instance = pending_.back();
        if (digests_[instance] == not_begun && !is_object(instance)) {
            digests_.set(instance, under_way);
            for (const Value attribute : instance) push_targets(attribute);
            continue;
        }
        // The high bit keeps a digest apart from the two marks.
        if (digests_[instance] <= under_way) digests_.set(instance, of_content(instance) | std::uint64_t{1} << 63);
        pending_.pop_back();
    }
}

void Digests::push_targets(const Value& value) {
    const Value inner = value.unwrapped();
    if (inner.is_list()) {
        for (const Value member : inner.as_list()) push_targets(member);
    } else if (inner.is_instance()) {
        const std::optional<Instance> target = inner.if_instance();
        if (target && digests_[*target] == not_begun) pending_.push_back(*target);
    }
}

std::uint64_t Digests::of_content(Instance instance) const {
    if (is_object(instance)) return digest_of_text(global_id_in(instance));
    std::uint64_t digest = digest_of_text(instance.type_name());
    const List values = instance.values();
    // Exporters make the first two attributes of a set, its GlobalId and owner history, anew each time.
    for (std::size_t position = instance.is_a(root_) ? 2 : 0; position < values.size(); ++position) {
        const Value value = values[position];
        // Skipping what is unset lets releases differ in the optional attributes at the end.
        if (value.is_null()) continue;
        const bool unordered = value.is_list() && is_unordered(instance.attribute_at(position));
        digest = mixed(digest + position, of_value(value, unordered));
    }
    return digest;
}

std::uint64_t Digests::of_value(const Value& value, bool unordered) const {
    const auto kind = static_cast<std::uint64_t>(value.kind());
    switch (value.kind()) {
        case Kind::null:
        case Kind::derived: return kind;
        case Kind::integer: {
            const std::optional<std::int64_t> integer = value.if_integer();
            return mixed(kind, integer ? static_cast<std::uint64_t>(*integer) : digest_of_text(value.raw()));
        }
        case Kind::real: return mixed(kind, digest_of_real(value.as_real()));
        case Kind::string: return mixed(kind, digest_of_text(value.as_string()));
        case Kind::enumeration: return mixed(kind, digest_of_text(value.as_enumeration()));
        case Kind::binary: return mixed(kind, digest_of_text(value.as_binary()));
        case Kind::instance: {
            const std::optional<Instance> target = value.if_instance();
            return mixed(kind, target ? digests_[*target] : not_begun);
        }
        case Kind::typed: {
            const Typed typed = value.as_typed();
            return mixed(digest_of_text(typed.type_name), of_value(typed.value, unordered));
        }
        case Kind::list: {
            std::uint64_t digest = kind;
            for (const Value member : value.as_list()) {
                const std::uint64_t part = of_value(member, false);
                digest = unordered ? digest + mixed(kind, part) : mixed(digest, part);
            }
            return digest;
        }
        default: return mixed(kind, digest_of_text(value.raw()));
    }
}

}  // namespace ifcstep::ifc
