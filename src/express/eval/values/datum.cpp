#include "express/eval/values/datum.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "express/eval/population.hpp"
#include "express/eval/values/aggregate.hpp"
#include "express/eval/values/failure.hpp"

namespace ifcstep::validation {
namespace {

constexpr std::size_t max_datum_depth = 100;

struct SharedText : Shared {
    explicit SharedText(std::string content) : text(std::move(content)) {}

    std::string text;
};

/// The first hex digit counts the bits that only fill the second.
std::string bits_of(std::string_view hex) {
    std::string bits;
    if (hex.empty()) return bits;
    for (const char digit : hex.substr(1))
        for (int bit = 3; bit >= 0; --bit) bits += ((text::hex_value(digit) >> bit) & 1) != 0 ? '1' : '0';
    return bits.erase(0, static_cast<std::size_t>(text::hex_value(hex.front())));
}

Datum read_reference(const Population& population, const Value& value) {
    const std::optional<Instance> target = value.if_instance();
    if (target && population.layout(target->index()).is_known()) return Datum::of_instance(target->index());
    return Datum::owning(Datum::Kind::opaque,
                         text::concat('#', value.as_id(), target ? ", whose entity is unknown" : ", which is missing"));
}

Datum read_enumeration(std::string_view item, const Type* type) {
    if (item.size() == 1 && (type == nullptr || type->resolved().kind() != TypeKind::enumeration)) {
        if (item == "T") return Datum::of(Logical::yes);
        if (item == "F") return Datum::of(Logical::no);
        if (item == "U") return Datum::of(Logical::unknown);
    }
    return Datum::viewing(Datum::Kind::enumeration, item);
}

}  // namespace

void Shared::hold(std::size_t part_depth) {
    if (part_depth >= max_datum_depth) throw Unevaluable("it builds a value that is nested too deeply");
    depth_ = std::max(depth_, part_depth + 1);
}

Datum Datum::of(double value) noexcept {
    Datum datum(Kind::real, 0);
    datum.real_ = value;
    return datum;
}

Datum Datum::of(Aggregate aggregate) {
    Datum datum(Kind::aggregate, 0);
    datum.shared_ = new Aggregate(std::move(aggregate));
    return datum;
}

Datum Datum::of(Built built) {
    for (const Datum& value : built.values) built.hold(value.depth());
    Datum datum(Kind::built, 0);
    datum.shared_ = new Built(std::move(built));
    return datum;
}

Datum Datum::viewing(Kind kind, std::string_view text, const Type* type) noexcept {
    Datum datum(kind, 0);
    datum.text_ = text;
    datum.type_ = type;
    return datum;
}

Datum Datum::owning(Kind kind, std::string text) {
    auto* shared = new SharedText(std::move(text));
    Datum datum = viewing(kind, shared->text);
    datum.shared_ = shared;
    return datum;
}

Datum Datum::read(const Population& population, const Value& value, const Type* type) {
    Value bare = value;
    while (bare.is_typed()) {
        const Typed typed = bare.as_typed();
        const Type* choice = type != nullptr ? type->resolved().find_choice(typed.type_name) : nullptr;
        type = choice != nullptr ? choice : population.schema().find_type(typed.type_name);
        bare = typed.value;
    }
    Datum datum = read_bare(population, bare, type);
    if (type != nullptr && (type->kind() == TypeKind::defined || type->kind() == TypeKind::enumeration))
        datum.type_ = type;
    return datum;
}

Datum Datum::read_bare(const Population& population, const Value& value, const Type* type) {
    using Stored = ifcstep::Kind;
    switch (value.kind()) {
        case Stored::integer: {
            const std::optional<std::int64_t> integer = value.if_integer();
            return integer ? of(*integer) : of(value.as_real());
        }
        case Stored::real: return of(value.as_real());
        case Stored::string: {
            std::string buffer;
            const std::string_view string = value.as_string(buffer);
            return string.data() == buffer.data() ? owning(Kind::string, std::move(buffer))
                                                  : viewing(Kind::string, string);
        }
        case Stored::enumeration: return read_enumeration(value.as_enumeration(), type);
        case Stored::binary: return owning(Kind::binary, bits_of(value.as_binary()));
        case Stored::instance: return read_reference(population, value);
        case Stored::list: return of(Aggregate(population, value.as_list(), type));
        case Stored::external: return owning(Kind::opaque, text::concat(value.raw(), ", which is in another file"));
        default: return {};
    }
}

std::int64_t Datum::integer() const {
    if (kind_ == Kind::integer) return integer_;
    constexpr double limit = 9e18;
    if (kind_ != Kind::real || std::trunc(real_) != real_ || std::abs(real_) > limit) fail("an integer");
    return static_cast<std::int64_t>(real_);
}

std::string_view Datum::string() const {
    if (!is_string()) fail("a string");
    return text_;
}

const Aggregate& Datum::aggregate() const {
    if (!is_aggregate()) fail("an aggregate");
    return static_cast<const Aggregate&>(*shared_);
}

const Built& Datum::built() const {
    if (kind_ != Kind::built) fail("an entity");
    return static_cast<const Built&>(*shared_);
}

Aggregate& Datum::own_aggregate() {
    if (const Aggregate& value = aggregate(); !value.has_one_owner()) shared_ = new Aggregate(value);
    return static_cast<Aggregate&>(*shared_);
}

Built& Datum::own_built() {
    if (const Built& value = built(); !value.has_one_owner()) shared_ = new Built(value);
    return static_cast<Built&>(*shared_);
}

void Datum::fail(std::string_view wanted) const {
    if (kind_ == Kind::opaque) throw Unevaluable(text::concat("it needs ", text_));
    static constexpr std::array<std::string_view, 12> names{
        "no value", "a logical value",     "an integer",  "a real",      "a string",    "a string",
        "a binary", "an enumeration item", "an instance", "an instance", "an instance", "an aggregate"};
    throw Unevaluable(text::concat("it needs ", wanted, " but finds ", names[static_cast<std::size_t>(kind_)]));
}

}  // namespace ifcstep::validation
