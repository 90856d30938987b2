#include "ops/ids/check/facets/property_values.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/properties/values.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

namespace {

/// The wrapper counts even if the model's release lacks it, as IFC2X3 lacks IFCDATE.
std::string_view type_keyword_of(const Reading& item) {
    if (item.value.is_typed()) return item.value.as_typed().type_name;
    const Type* type = item.type != nullptr && item.type->name().empty() ? item.type->base() : item.type;
    return type != nullptr ? type->keyword() : std::string_view();
}

}  // namespace

Verdict PropertyValueJudge::judge(const Facet& facet, const Property& property) {
    if (property.kind == PropertyKind::complex || property.kind == PropertyKind::reference) {
        return make_verdict(mode_, Outcome::mismatch, [&] {
            return Evidence{
                {}, concat(property.name, " is a ", to_string(property.kind), " property, which an IDS cannot check")};
        });
    }
    read_items(property);
    std::vector<Reading>& filled = items_.filled;
    if (filled.empty()) {
        return make_verdict(mode_, items_.blank.is_null() ? Outcome::absent : Outcome::mismatch,
                            [&] { return describe_lack(property.name, items_.blank); });
    }
    if (!facet.data_type.empty()) {
        const auto has_other_type = [&](const Reading& item) { return type_keyword_of(item) != facet.data_type; };
        if (std::ranges::all_of(filled, has_other_type)) {
            return make_verdict(mode_, Outcome::mismatch, [&] {
                const std::string_view type = type_keyword_of(filled.front());
                return describe_items(
                    property, type.empty() ? ", but has no data type" : concat(", but its data type is ", type));
            });
        }
        std::erase_if(filled, has_other_type);
    }
    const bool is_open_range =
        facet.value && !facet.value->bounds.empty() && property.kind == PropertyKind::bounded && items_.bounds < 2;
    const bool matches = !facet.value || (!is_open_range && are_allowed(*facet.value, property.kind));
    return make_verdict(mode_, matches ? Outcome::match : Outcome::mismatch,
                        [&] { return describe_items(property, is_open_range ? ", and lacks a bound" : ""); });
}

void PropertyValueJudge::read_items(const Property& property) {
    items_.filled.clear();
    items_.blank = Value();
    items_.bounds = 0;
    const Schema& schema = property.instance.model().schema();
    for (const PropertyValue& part : values_of(property)) {
        ifc::for_each_member(part.value, [&](const Value& value) {
            if (!has_value(value)) {
                if (!value.unwrapped().is_null()) items_.blank = value;
                return;
            }
            const Type* type = part.value.is_list() && value.is_typed() ? ifc::wrapper_type(schema, value) : part.type;
            items_.filled.push_back(
                {value, type, {type != nullptr ? ifc::unit_type_of(*type) : nullptr, part.own_unit}});
            if (part.part == PropertyPart::lower_bound || part.part == PropertyPart::upper_bound) ++items_.bounds;
        });
    }
}

bool PropertyValueJudge::are_allowed(const Constraint& constraint, PropertyKind kind) {
    const std::vector<Reading>& filled = items_.filled;
    const auto is_allowed = [&](const Reading& item) { return values_.is_allowed(item, constraint); };
    if (!std::ranges::any_of(filled, is_allowed)) return false;
    if (constraint.bounds.empty() || filled.size() == 1) return true;
    // A range must hold them all, except for the labels of a table.
    return std::ranges::all_of(filled, [&](const Reading& item) {
        return is_allowed(item) || (kind == PropertyKind::table && !item.value.if_real());
    });
}

Evidence PropertyValueJudge::describe_items(const Property& property, std::string_view remark) {
    std::vector<std::string> texts;
    std::vector<std::string> words;
    for (const Reading& item : items_.filled) {
        texts.push_back(values_.to_text(item));
        words.push_back(values_.to_words(item));
    }
    const std::string_view verb = words.size() == 1 ? " is " : " has ";
    return {enumerate(texts, "and"), concat(property.name, verb, enumerate(words, "and"), remark)};
}

}  // namespace ifcstep::ids
