#include "ops/diff/content/graph.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/measures/measure.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/relationships/links.hpp"
#include "store/records/access.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::diffing {
namespace {

const Entity* simple_entity_of(Instance instance) {
    return instance.is_complex() ? nullptr : instance.find_declaration();
}

/// The attribute that names what instances of an entity are attached to, or null.
const Attribute* subject_of(const Entity& entity, const ifc::EntityRoles& roles) {
    // Objects lead to a document's reference and to an annotation, and only through these to what they describe.
    // The georeferencing is a change of its own, and not one of a context.
    if (roles.is_object || roles.is_resource || ifc::descends_from(entity, "IfcAnnotationOccurrence") ||
        ifc::descends_from(entity, "IfcCoordinateOperation")) {
        return nullptr;
    }
    for (const Attribute& attribute : entity.attributes()) {
        if (roles.at(attribute.index()).is_subject) return &attribute;
    }
    if (roles.to_side == nullptr) return nullptr;
    const std::optional<ifc::Sides> sides = ifc::sides_of(entity);
    return sides && roles.side_opposite(sides->related->index()) != nullptr ? sides->related : roles.to_side;
}

/// Of all instances of its entity.
Traits traits_like(Instance sample, const ifc::EntityRoles& roles) {
    const Entity& entity = sample.declaration();
    Traits traits{.is_object = roles.is_object, .subject = subject_of(entity, roles), .fields = {}};
    if (traits.subject != nullptr) traits.other_side = roles.side_opposite(traits.subject->index());
    const std::optional<std::string_view> members =
        roles.is_object ? std::optional<std::string_view>("HasPropertySets") : ifc::members_attribute(sample);
    for (const Attribute& attribute : entity.attributes()) {
        const std::string_view type = attribute.type().name();
        const auto is_in_this_unit = [&](const Attribute& numbers) {
            return ifc::MeasureCursor(sample, numbers).unit_attribute() == attribute.name();
        };
        traits.fields.push_back(
            {.is_ignored = &attribute == traits.subject || type == "IfcOwnerHistory" || attribute.name() == "GlobalId",
             .is_unit = type == "IfcUnit" || type == "IfcNamedUnit",
             .is_own_unit = std::ranges::any_of(entity.attributes(), is_in_this_unit),
             .holds_properties = attribute.name() == members,
             .implied = implied_by(entity, attribute)});
    }
    return traits;
}

std::uint64_t label_of_context(Instance context) {
    std::uint64_t label = 0;
    for (const std::string_view name : {"ContextType", "ContextIdentifier", "TargetView", "UserDefinedTargetView"}) {
        label = detail::mix(label, detail::hash(ifc::value_at(context, name)));
    }
    return label;
}

}  // namespace

Graph::Graph(const Model& model, Matching matching)
    : model_(model),
      ownership_(ifc::Ownership::of(model)),
      by_symbol_(detail::Access::store(model).symbols.size()),
      of_unknown_object_{.is_object = true, .fields = {{.is_ignored = true}, {.is_ignored = true}}} {
    const detail::Store& store = detail::Access::store(model);
    // Most instances are neither objects nor attachments, which their symbol shows.
    std::vector<char> is_plain(store.symbols.size());
    store.records.for_each_known([&](detail::Slot slot, Id, detail::Symbol symbol) {
        if (is_plain[symbol] != 0 || !store.records.holds(slot)) return;
        const Instance instance = detail::Access::instance(store, slot);
        const Entity* entity = simple_entity_of(instance);
        if (entity == nullptr) {
            if (ownership_.is_object(instance)) identify_object(instance, matching);
            return;
        }
        std::optional<Traits>& traits = by_symbol_[symbol];
        if (!traits) traits = traits_like(instance, ownership_[*entity]);
        if (traits->is_object) identify_object(instance, matching);
        if (traits->subject != nullptr) attach(instance, *traits);
        is_plain[symbol] = static_cast<char>(!traits->is_object && traits->subject == nullptr);
    });
}

const Traits& Graph::traits(Instance instance) const {
    if (const std::optional<Traits>& known = by_symbol_[detail::outline_of(instance).symbol()]) return *known;
    return (identities_[instance] & object_bit) != 0 ? of_unknown_object_ : of_unknown_;
}

void Graph::identify_object(Instance object, Matching matching) {
    const Value global_id = object.size() > 0 ? object[0] : Value();
    const std::uint64_t key = matching == Matching::id ? detail::mix(0, object.id()) : detail::hash(global_id);
    objects_.push_back(object);
    identities_.set(object, key | present_bit | object_bit);

    const std::optional<Instance> placement = ifc::instance_at(object, "ObjectPlacement");
    if (!placement || !placement->is_a("IfcObjectPlacement")) return;
    // Of several products that share it, the same one names it in any order of the file.
    identities_.set(*placement, std::max(identities_[*placement], (key | present_bit) & ~object_bit));
}

void Graph::attach(Instance attachment, const Traits& traits) {
    if (traits.other_side != nullptr) relationships_.push_back(attachment);
    for_each_subject(attachment, traits, [&](Instance subject) {
        const std::uint32_t last = last_links_[subject];
        if (last != 0 && links_[last - 1].attachment == attachment) return;
        links_.push_back({attachment, last});
        last_links_.set(subject, static_cast<std::uint32_t>(links_.size()));
    });
}

void identify_contexts(Graph& before, Graph& after) {
    const std::array graphs{&before, &after};
    std::unordered_map<std::uint64_t, std::array<std::vector<Instance>, 2>> by_label;
    for (std::size_t side = 0; side < graphs.size(); ++side) {
        for (const Instance context : ifc::all_of_entity(graphs[side]->model(), "IfcRepresentationContext")) {
            by_label[label_of_context(context)][side].push_back(context);
        }
    }
    for (const auto& [label, contexts] : by_label) {
        if (contexts[0].size() > 1 || contexts[1].size() > 1) continue;
        for (std::size_t side = 0; side < graphs.size(); ++side) {
            for (const Instance context : contexts[side]) {
                graphs[side]->identities_.set(context, (label | Graph::present_bit) & ~Graph::object_bit);
            }
        }
    }
}

}  // namespace ifcstep::ops::diffing
