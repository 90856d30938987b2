#include "ops/validate/wording.hpp"

#include <array>

#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "base/text/shorten.hpp"
#include "express/eval/values/aggregate.hpp"

namespace ifcstep::validation {
namespace {

std::string describe_nested(const Population& population, const Datum& datum, int levels) {
    using Kind = Datum::Kind;
    switch (datum.kind()) {
        case Kind::indeterminate: return "unset";
        case Kind::logical: return std::array{"FALSE", "UNKNOWN", "TRUE"}[static_cast<std::size_t>(datum.logical())];
        case Kind::integer: return std::to_string(datum.integer());
        case Kind::real: return text::number_text(datum.real());
        case Kind::string:
        case Kind::type_name: return text::concat('\'', text::shortened(datum.text()), '\'');
        case Kind::binary: return text::concat('%', text::shortened(datum.text()));
        case Kind::enumeration:
        case Kind::opaque: return text::shortened(datum.text());
        case Kind::instance: return describe_instance(population, datum.index());
        default: break;
    }
    const auto parenthesized = [&](const auto& members) {
        if (levels == 0) return std::string("(...)");
        const auto member = [&](std::size_t i) { return describe_nested(population, members[i], levels - 1); };
        return text::concat('(', first_few(members.size(), member), ')');
    };
    if (datum.is_aggregate()) return parenthesized(datum.aggregate());
    return text::concat(datum.built().layout->entities.back()->name(), parenthesized(datum.built().values));
}

std::string explain_type(const Type& type) {
    switch (type.kind()) {
        case TypeKind::integer: return "an integer";
        case TypeKind::real: return "a real";
        case TypeKind::number: return "a number";
        case TypeKind::boolean: return ".T. or .F.";
        case TypeKind::logical: return ".T., .F. or .U.";
        case TypeKind::string: return "a string";
        case TypeKind::binary: return "a binary";
        case TypeKind::enumeration:
            return first_few(type.items().size(),
                             [&](std::size_t i) { return text::concat('.', type.items()[i], '.'); });
        case TypeKind::select:
            return first_few(type.choices().size(), [&](std::size_t i) { return type.choices()[i]->name(); });
        case TypeKind::entity: return text::concat("an instance of ", type.name());
        default: return text::concat("a ", type.to_string());
    }
}

}  // namespace

std::string describe_instance(const Population& population, std::size_t index) {
    return text::concat(text::shortened(population.layout(index).name, 120), " #", population.instance(index).id());
}

std::string describe(const Population& population, const Datum& datum) { return describe_nested(population, datum, 2); }

std::string describe(const Type& type) {
    if (type.name().empty() || type.kind() == TypeKind::entity) return explain_type(type);
    return text::concat(type.name(), " (", explain_type(type.resolved()), ')');
}

std::string describe_bounds(std::size_t least, std::optional<std::size_t> most) {
    if (!most) return text::concat("at least ", least);
    if (least == *most) return text::concat("exactly ", least);
    return least == 0 ? text::concat("at most ", *most) : text::concat(least, " to ", *most);
}

}  // namespace ifcstep::validation
