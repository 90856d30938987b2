#include "ops/ids/read/value_audit.hpp"

#include <algorithm>
#include <vector>

#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "base/text/suggest.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

namespace {

/// How a value of the type is written, if this is not; else empty.
std::string advice_on(const Literal& literal, const Type& type) {
    const auto unless = [](bool fits, std::string_view form) { return fits ? "" : concat("; write it as ", form); };
    const Type& resolved = type.resolved();
    switch (resolved.kind()) {
        case TypeKind::integer: return unless(literal.integer.has_value(), "digits alone, such as 42");
        case TypeKind::real:
        case TypeKind::number: return unless(literal.real.has_value(), "a number such as 1234.5");
        case TypeKind::boolean:
        case TypeKind::logical: return unless(literal.boolean.has_value(), "true or false");
        case TypeKind::enumeration: {
            if (std::ranges::find(resolved.items(), literal.text) != resolved.items().end()) return {};
            const std::vector<std::string_view> items(resolved.items().begin(), resolved.items().end());
            const std::string nearest = detail::suggestion(literal.text, items);
            return nearest.empty() ? concat("; expected ", enumerate(resolved.items(), "or")) : nearest;
        }
        default: break;
    }
    if (type.name() == "IfcDate") return unless(text::is_iso_date(literal.text), "2024-01-31");
    if (type.name() == "IfcTime") return unless(text::is_iso_time(literal.text), "13:20:00");
    if (type.name() == "IfcDateTime") return unless(text::is_iso_date_time(literal.text), "2024-01-31T13:20:00");
    if (type.name() == "IfcDuration") return unless(text::is_iso_duration(literal.text), "P2DT4H");
    return {};
}

}  // namespace

std::optional<Misfit> find_misfit(const Constraint& constraint, const Type& type) {
    const TypeKind kind = type.resolved().kind();
    const std::string name = type.to_string();
    if (kind == TypeKind::aggregate || kind == TypeKind::select || kind == TypeKind::entity)
        return Misfit{constraint.place,
                      concat("a value never matches ", name, ", which is a list, select or reference")};

    const bool is_text = kind == TypeKind::string || kind == TypeKind::enumeration || kind == TypeKind::binary;
    const bool is_number = kind == TypeKind::integer || kind == TypeKind::real || kind == TypeKind::number;
    if (constraint.needs_text() && !is_text)
        return Misfit{constraint.place, concat("a pattern or a length never matches ", name, ", which is no text")};
    for (const Bound& bound : constraint.bounds) {
        if (bound.limit.real ? is_number : is_text) continue;
        return Misfit{bound.limit.place, concat("the bound ", in_quotes(bound.limit.text), " never matches ", name)};
    }
    for (const Literal& choice : constraint.choices) {
        const std::string advice = advice_on(choice, type);
        if (!advice.empty()) return Misfit{choice.place, concat(in_quotes(choice.text), " is no ", name, advice)};
    }
    return std::nullopt;
}

}  // namespace ifcstep::ids
