#include "express/eval/type_names.hpp"

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "express/eval/values/aggregate.hpp"

namespace ifcstep::validation {
namespace {

/// The narrowest type of the language that a datum has; empty if it has none.
std::string_view narrowest_keyword(const Datum& datum) {
    const TypeKind declared = datum.type() != nullptr ? datum.type()->resolved().kind() : TypeKind::defined;
    switch (datum.kind()) {
        case Datum::Kind::logical:
            return declared == TypeKind::logical || datum.logical() == Logical::unknown ? "LOGICAL" : "BOOLEAN";
        case Datum::Kind::integer: return declared == TypeKind::real ? "REAL" : "INTEGER";
        case Datum::Kind::real: return "REAL";
        case Datum::Kind::string:
        case Datum::Kind::type_name: return "STRING";
        case Datum::Kind::binary: return "BINARY";
        case Datum::Kind::aggregate:
            return detail::aggregate_keyword(datum.aggregate().kind().value_or(AggregateKind::list));
        default: return {};
    }
}

std::string_view wider_keyword(std::string_view keyword) {
    if (keyword == "INTEGER") return "REAL";
    if (keyword == "REAL") return "NUMBER";
    if (keyword == "BOOLEAN") return "LOGICAL";
    return keyword == "SET" ? "BAG" : "";
}

}  // namespace

const Layout* layout_of(const Population& population, const Datum& datum) {
    if (datum.kind() == Datum::Kind::instance) return &population.layout(datum.index());
    if (datum.kind() == Datum::Kind::opaque) datum.fail("an instance");
    return datum.kind() == Datum::Kind::built ? datum.built().layout : nullptr;
}

bool has_type(const Population& population, const Datum& datum, const Type& type) {
    if (const Layout* layout = layout_of(population, datum))
        return type.entity() != nullptr ? layout->is_a(*type.entity()) : layout->fits(type);
    if (!datum.exists()) return false;
    for (const Type* layer = datum.type(); layer != nullptr && !layer->name().empty(); layer = layer->base())
        if (layer == &type || type.find_choice(layer->keyword()) != nullptr) return true;
    return false;
}

bool has_simple_type(const Datum& datum, std::string_view keyword) {
    for (std::string_view own = narrowest_keyword(datum); !own.empty(); own = wider_keyword(own))
        if (text::equals_ignoring_case(own, keyword)) return true;
    return false;
}

Datum TypeNames::of(const Datum& datum) {
    const std::string_view keyword = narrowest_keyword(datum);
    Datum& known = sets_[{layout_of(population_, datum), datum.exists() ? datum.type() : nullptr, keyword}];
    if (known.exists()) return known;

    const Schema& schema = population_.schema();
    Aggregate names(AggregateKind::set);
    const auto add_if_had = [&](const Type& type) {
        if (has_type(population_, datum, type))
            names.append(Datum::owning(Datum::Kind::type_name, text::concat(schema.name(), '.', type.keyword())));
    };
    for (const Entity& entity : schema.entities()) add_if_had(entity.type());
    for (const Type* type : schema.types()) add_if_had(*type);
    for (std::string_view own = keyword; !own.empty(); own = wider_keyword(own))
        names.append(Datum::viewing(Datum::Kind::type_name, own));
    return known = Datum::of(std::move(names));
}

}  // namespace ifcstep::validation
