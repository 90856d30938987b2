#include "ops/merge/match/traits.hpp"

#include <algorithm>
#include <initializer_list>
#include <span>
#include <unordered_set>

#include "ifc/attributes.hpp"
#include "ifc/relationships/limits.hpp"

namespace ifcstep::merging {
namespace {

/// An opening may have several fillings, but one from each side is one too many.
bool is_single_link(const Entity& entity, const Attribute& attribute) {
    return ifc::is_limited_by_rule(entity, attribute) ||
           (entity.name() == "IfcRelFillsElement" && attribute.name() == "RelatingOpeningElement");
}

std::optional<std::size_t> bound_of(const Inverse& inverse) {
    return inverse.aggregate_kind() ? inverse.max_size() : 1;
}

std::vector<std::size_t> label_positions(const Entity& entity) {
    std::vector<std::size_t> positions;
    const auto add = [&](std::string_view name) {
        if (const Attribute* attribute = entity.find_attribute(name)) positions.push_back(attribute->index());
    };
    if (ifc::descends_from_any(entity, {"IfcProperty", "IfcPhysicalQuantity", "IfcPropertySet", "IfcElementQuantity"}))
        add("Name");
    if (ifc::descends_from_any(entity, {"IfcNamedUnit", "IfcDerivedUnit"})) add("UnitType");
    if (ifc::descends_from(entity, "IfcRepresentation")) {
        add("RepresentationIdentifier");
        add("ContextOfItems");
    }
    return positions;
}

Order order_of(const Attribute& attribute, const Traits& holder) {
    const Type& type = attribute.type().resolved();
    if (type.kind() != TypeKind::aggregate || holder.roles->at(attribute.index()).is_fixed) return Order::fixed;
    if (attribute.name() == "Representations" || attribute.name() == "RepresentationMaps") return Order::none;
    if (ifc::is_unordered(&type)) return attribute.name().starts_with("Trim") ? Order::fixed : Order::none;
    const bool is_shape = holder.is_geometry && attribute.owner().name().starts_with("Ifc");
    return is_shape || type.aggregate_kind() == AggregateKind::array ? Order::fixed : Order::sequence;
}

using Attributes = std::unordered_set<const Attribute*>;

Attributes attributes_with_bounded_inverse(const Schema& schema) {
    Attributes found;
    for (const Entity& entity : schema.entities()) {
        for (const Inverse& inverse : entity.inverses()) {
            if (&inverse.owner() == &entity && bound_of(inverse)) found.insert(&inverse.attribute().origin());
        }
    }
    return found;
}

void add_fields(const Entity& entity, const Attributes& bounded, Traits& traits) {
    for (const Attribute& attribute : entity.attributes()) {
        const bool is_subject = traits.roles->at(attribute.index()).is_subject;
        traits.fields.push_back({&attribute, order_of(attribute, traits), attribute.type().name() == "IfcOwnerHistory",
                                 is_subject,
                                 bounded.contains(&attribute.origin()) || is_single_link(entity, attribute)});
        if (!is_subject || traits.is_link || traits.roles->is_resource) continue;
        if (attribute.type().resolved().kind() == TypeKind::aggregate) {
            traits.is_link = traits.stands_alone = true;
        } else {
            traits.subject = attribute.index();
        }
    }
}

Traits traits_of(const Entity& entity, const ifc::EntityRoles& roles, const Attributes& bounded) {
    Traits traits{.roles = &roles};
    traits.is_rooted = !entity.attributes().empty() && detail::is_global_id(entity.attributes().front());
    traits.is_object = roles.is_object;
    traits.is_link = roles.is_relationship;
    traits.is_property_set = ifc::descends_from(entity, "IfcPropertySetDefinition");
    traits.stands_alone = traits.is_link || roles.is_resource || (traits.is_rooted && !traits.is_property_set);
    traits.attaches_set = ifc::descends_from(entity, "IfcRelDefinesByProperties") && roles.to_side != nullptr;
    traits.is_placement = ifc::descends_from(entity, "IfcObjectPlacement");
    traits.is_representation = ifc::descends_from(entity, "IfcRepresentation");
    traits.is_geometry =
        ifc::descends_from_any(entity, {"IfcRepresentationItem", "IfcProfileDef"}) || !entity.name().starts_with("Ifc");
    traits.is_indivisible = ifc::descends_from_any(
        entity, {"IfcTessellatedFaceSet", "IfcIndexedPolyCurve", "IfcBSplineCurve", "IfcBSplineSurface"});
    traits.is_primitive = ifc::descends_from_any(entity, {"IfcCartesianPoint", "IfcDirection", "IfcPlacement"});
    traits.is_history = ifc::descends_from(entity, "IfcOwnerHistory");
    traits.is_authorship =
        traits.is_history ||
        ifc::descends_from_any(entity, {"IfcApplication", "IfcPersonAndOrganization", "IfcPerson", "IfcOrganization"});
    traits.is_unique =
        ifc::descends_from_any(entity, {"IfcApplication", "IfcPropertyEnumeration", "IfcRepresentationContext"});
    traits.label = label_positions(entity);
    add_fields(entity, bounded, traits);
    return traits;
}

}  // namespace

TraitsTable::TraitsTable(const Model& model)
    : ownership_(ifc::Ownership::of(model)),
      of_unknown_object_{.roles = &no_roles_, .is_rooted = true, .is_object = true, .stands_alone = true} {
    const detail::Store& store = detail::Access::store(model);
    const Attributes bounded = model.find_schema() ? attributes_with_bounded_inverse(model.schema()) : Attributes();
    by_symbol_.resize(store.counts().size(), {.roles = &no_roles_, .is_geometry = true});
    for (detail::Symbol symbol = 0; symbol < by_symbol_.size(); ++symbol) {
        const detail::Binding& binding = store.binding(symbol);
        if (binding.entity == nullptr || binding.is_complex) continue;
        by_symbol_[symbol] = traits_of(*binding.entity, ownership_[*binding.entity], bounded);
    }
}

const Traits& TraitsTable::operator[](Instance instance) const {
    const Traits& traits = by_symbol_[detail::outline_of(instance).symbol()];
    return traits.roles == &no_roles_ && ownership_.is_object(instance) ? of_unknown_object_ : traits;
}

std::optional<Limit> limit_of(Instance holder, const Attribute& attribute, Instance target) {
    const bool is_single = is_single_link(holder.declaration(), attribute);
    const Entity* entity = target.find_declaration();
    for (const Inverse& inverse : entity != nullptr ? entity->inverses() : std::span<const Inverse>()) {
        const std::optional<std::size_t> most = is_single ? 1 : bound_of(inverse);
        if (most && inverse.attribute().name() == attribute.name() && holder.is_a(inverse.source().name()))
            return Limit{*most, inverse.name()};
    }
    return is_single ? std::optional(Limit{1, holder.declaration().name()}) : std::nullopt;
}

std::string label_of(Instance instance, const Traits& traits) {
    std::string label;
    for (const std::size_t position : traits.label) {
        if (position >= instance.size()) return {};
        const Value value = instance[position];
        if (const std::optional<Instance> context = value.if_instance()) {
            const std::string view = to_plain_text(ifc::value_at(*context, "TargetView"));
            if (!view.empty() && view != "MODEL_VIEW") label.append("/").append(view);
        } else {
            label += to_plain_text(value);
        }
    }
    return label == "USERDEFINED" ? std::string() : label;
}

}  // namespace ifcstep::merging
