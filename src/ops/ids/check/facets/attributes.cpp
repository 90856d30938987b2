#include "ops/ids/check/facets/attributes.hpp"

#include "base/text/concat.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

const std::vector<AttributeJudge::Place>& AttributeJudge::attributes_named(const Facet& facet, detail::Symbol symbol) {
    return places_.get(facet, symbol, [&] {
        std::vector<const Attribute*> attributes = store_.binding(symbol).part_attributes;
        if (const Entity* entity = attributes.empty() ? find_entity_of(store_, symbol) : nullptr) {
            for (const Attribute& attribute : entity->attributes()) attributes.push_back(&attribute);
        }
        std::vector<Place> places;
        for (std::size_t position = 0; position < attributes.size(); ++position) {
            const Attribute* attribute = attributes[position];
            if (attribute != nullptr && !attribute->is_derived() && facet.name->allows_text(attribute->name()))
                places.push_back({attribute, position});
        }
        return places;
    });
}

Verdict AttributeJudge::judge(const Facet& facet, const Subject& subject) {
    std::optional<Verdict> worst;
    for (const Place& place : attributes_named(facet, subject.symbol())) {
        Verdict verdict = judge_one(facet, subject.instance(), place);
        if (verdict.outcome == Outcome::match) return verdict;
        if (!worst || verdict.outcome > worst->outcome) worst = std::move(verdict);
    }
    if (worst) return std::move(*worst);
    return make_verdict(mode_, Outcome::absent, [&] {
        return Evidence{{},
                        concat(entity_name_of(subject.instance()), " has no attribute ", describe_names(*facet.name))};
    });
}

Verdict AttributeJudge::judge_one(const Facet& facet, Instance instance, const Place& place) {
    const Attribute& attribute = *place.attribute;
    const Value value = place.position < instance.size() ? instance[place.position] : Value();
    if (value.is_null())
        return make_verdict(mode_, Outcome::absent, [&] {
            return Evidence{{}, concat(attribute.name(), " is not set")};
        });
    if (!has_value(value))
        return make_verdict(mode_, Outcome::mismatch, [&] { return describe_lack(attribute.name(), value); });

    const auto read = [&] {
        return Reading{value, &attribute.type(), ifc::MeasureCursor(instance, attribute).measure_of(value)};
    };
    const bool is_select = attribute.type().resolved().kind() == TypeKind::select;
    const bool matches = !facet.value || (!is_select && values_.is_allowed(read(), *facet.value));
    return make_verdict(mode_, matches ? Outcome::match : Outcome::mismatch, [&] {
        return Evidence{values_.to_text(read()),
                        concat(attribute.name(), " is ", values_.to_words(read()),
                               is_select && facet.value ? ", but a select never matches a value" : "")};
    });
}

}  // namespace ifcstep::ids
