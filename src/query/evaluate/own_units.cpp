#include "query/evaluate/own_units.hpp"

#include "base/text/numbers.hpp"

namespace ifcstep::query {
namespace {

std::optional<OwnUnit> compare_units(const ifc::Unit& own, const ifc::Unit& project) {
    OwnUnit unit{ifc::symbol_of(own), ifc::symbol_of(project), false, {}, {}};
    const auto forth = ifc::Conversion::between(own, project);
    const auto back = ifc::Conversion::between(project, own);
    if (!forth || !back) {
        const bool is_unremarkable = unit.symbol == unit.project_symbol || unit.project_symbol.empty();
        return is_unremarkable ? std::nullopt : std::optional(std::move(unit));
    }
    if (forth->is_identity()) return std::nullopt;
    unit.is_convertible = true;
    unit.to_project = *forth;
    unit.from_project = *back;
    return unit;
}

}  // namespace

std::optional<PropertyValue> value_of_part(const Property& property, PropertyPart part) {
    const std::vector<PropertyValue> values = values_of(property);
    if (property.kind == PropertyKind::bounded && part == PropertyPart::value && !values.empty()) {
        // IFC2X3 has no set point, but two bounds can be written there, in the bounds' type and unit.
        PropertyValue whole = values.back();
        whole.value = property.value;
        return whole;
    }
    for (const PropertyValue& value : values) {
        if (value.part == part) return value;
    }
    return std::nullopt;
}

const OwnUnit* OwnUnits::of(const Property& property, PropertyPart part) {
    const std::optional<PropertyValue> value = value_of_part(property, part);
    if (!value || !value->own_unit) return nullptr;
    const auto [known, is_new] = known_.try_emplace({*value->own_unit, value->type});
    if (is_new) {
        if (!project_) project_.emplace(model_);
        const ifc::Measure measure{value->type != nullptr ? ifc::unit_type_of(*value->type) : nullptr, value->own_unit};
        const TypeKind kind = value->type != nullptr ? value->type->resolved().kind() : TypeKind::real;
        if (kind == TypeKind::real || kind == TypeKind::number || kind == TypeKind::integer) {
            known->second = compare_units(project_->unit_of(measure), project_->project_unit_of(measure));
        }
    }
    return known->second ? &*known->second : nullptr;
}

std::string converted_text(const Value& value, const ifc::Conversion& conversion) {
    if (const std::optional<double> number = value.if_real()) return text::real_text(conversion(*number));
    std::string out;
    for (const Value member : value.if_list().value_or(List())) {
        if (!member.if_real()) return to_plain_text(value);
        out.append(out.empty() ? "" : ", ") += converted_text(member, conversion);
    }
    return out.empty() ? to_plain_text(value) : out;
}

}  // namespace ifcstep::query
