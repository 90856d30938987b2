#include "ops/compact/graph.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "base/in_order.hpp"
#include "ifc/entities.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/ownership/sharing.hpp"
#include "ops/compact/mentions.hpp"
#include "store/records/stretches.hpp"
#include "store/values/references.hpp"

namespace ifcstep::compacting {
namespace {

struct AttributePlan {
    /// All that does not depend on the target.
    Edge edge;
    ifc::Claims claims;
};

/// What the instances of one entity have in common.
struct EntityPlan {
    Node node;
    std::vector<AttributePlan> attributes;
    /// Authoring tools keep their library of profiles as named ones that nothing uses.
    const Attribute* library_name = nullptr;
    /// The set that places an IFC2X3 project on the map has its numbers in the map's unit.
    const Attribute* set_name = nullptr;
};

/// Each once, though subtypes inherit them.
std::vector<const Inverse*> inverses_of(const Schema& schema) {
    std::vector<const Inverse*> all;
    for (const Entity& entity : schema.entities()) {
        for (const Inverse& inverse : entity.inverses()) {
            if (&inverse.owner() == &entity) all.push_back(&inverse);
        }
    }
    return all;
}

EntityPlan plan_for(const ifc::Ownership& ownership, const Entity& entity) {
    const ifc::EntityRoles& roles = ownership[entity];
    const bool has_global_id = ifc::descends_from(entity, "IfcRoot");
    EntityPlan plan;
    plan.node.fate = Fate::kept;
    plan.node.is_root = !ifc::is_worthless_alone(ownership, entity);
    plan.node.is_pinned = has_global_id;
    plan.node.is_shareable = ifc::is_shareable(entity);
    for (const Attribute& attribute : entity.attributes()) {
        const ifc::AttributeRoles its = roles.at(attribute.index());
        Edge edge;
        edge.position = static_cast<std::uint16_t>(attribute.index());
        edge.is_subject = its.is_subject && !has_global_id && !roles.is_resource;
        edge.sets_frame = ifc::sets_frame(entity, attribute);
        edge.is_distinct = ifc::has_distinct_members(attribute.type());
        edge.is_unordered = ifc::is_unordered(&attribute.type());
        plan.attributes.push_back({edge, ifc::Claims(ownership, entity, attribute)});
        // An item of a classification is a part of that library.
        if (its.roles.to == ifc::Role::parent) plan.node.is_root = true;
        if (!edge.is_subject) continue;
        // What joins two subjects belongs to neither.
        if (plan.node.describes != Describes::nothing) plan.node.is_pinned = true;
        const bool is_list = attribute.type().resolved().kind() == TypeKind::aggregate;
        plan.node.describes = is_list ? Describes::many : Describes::one;
    }
    if (ifc::descends_from(entity, "IfcProfileDef")) plan.library_name = entity.find_attribute("ProfileName");
    if (entity.name() == "IfcPropertySet") plan.set_name = entity.find_attribute("Name");
    return plan;
}

/// By symbol. Nothing where the meaning of the references is not known.
std::vector<std::optional<EntityPlan>> plans_for(const Model& model) {
    const detail::Store& store = detail::Access::store(model);
    const ifc::Ownership& ownership = ifc::Ownership::of(model);
    const std::vector<const Inverse*> inverses = inverses_of(model.schema());
    std::vector<std::optional<EntityPlan>> plans(store.symbols.size());
    for (detail::Symbol symbol = 0; symbol < store.counts().size(); ++symbol) {
        const detail::Binding& binding = store.binding(symbol);
        if (store.counts()[symbol] == 0 || binding.entity == nullptr || binding.is_complex) continue;
        const Entity& entity = *binding.entity;
        // A schema that was loaded may have links that the ownership table lacks.
        const auto has_no_role = [&](const Inverse* inverse) {
            return entity.is_a(inverse->source()) &&
                   ownership[entity].at(inverse->attribute().index()).roles.to == ifc::Role::none;
        };
        if (std::ranges::none_of(inverses, has_no_role)) plans[symbol] = plan_for(ownership, entity);
    }
    return plans;
}

/// As it is spelled, without its quotes. Empty for a null attribute.
std::string_view name_in(const List& values, const Attribute* attribute) {
    if (attribute == nullptr || !values[attribute->index()].is_string()) return {};
    const std::string_view quoted = values[attribute->index()].raw();
    return quoted.substr(1, quoted.size() - 2);
}

/// The edges of one stretch.
struct GraphPiece {
    std::vector<Edge> edges;
    std::vector<ShortSlot> to_pin;
};

class NodeReader {
public:
    explicit NodeReader(const Model& model)
        : store_(detail::Access::store(model)), ids_(store_.ids()), plans_(plans_for(model)) {}

    Node read(const detail::Record& record, GraphPiece& piece) const {
        const List values = detail::Access::values(store_, record);
        const std::optional<EntityPlan>& plan = plans_[record.symbol()];
        // With a value too many or too few, any of the others may be out of its place.
        if (!plan || plan->attributes.size() != values.size()) return read_opaque(values, piece);

        Node node = plan->node;
        const std::size_t first_edge = piece.edges.size();
        std::size_t subjects = 0;
        for (std::size_t position = 0; position < values.size(); ++position) {
            const Value value = values[position];
            if (!value.is_instance() && !value.is_list() && !value.is_typed()) continue;
            const AttributePlan& attribute = plan->attributes[position];
            const std::size_t before = piece.edges.size();
            const bool is_whole = add_edges(value, attribute, node, piece.edges);
            if (!attribute.edge.is_subject) continue;
            subjects += piece.edges.size() - before;
            if (!is_whole || (node.describes == Describes::one && subjects > 1)) node.is_pinned = true;
        }
        if (subjects == 0) node.describes = Describes::nothing;
        if (node.describes != Describes::nothing) node.is_root = node.is_shareable = false;
        node.is_library_item = !name_in(values, plan->library_name).empty();
        if (text::equals_ignoring_case(name_in(values, plan->set_name), ifc::georef::conversion_set)) {
            for (Edge& edge : std::span(piece.edges).subspan(first_edge))
                edge.sets_frame = edge.position > plan->set_name->index();
        }
        return node;
    }

private:
    /// It may describe what it names, or be its only owner.
    Node read_opaque(const List& values, GraphPiece& piece) const {
        for (const Value value : values) {
            ifc::for_each_target(
                value, [&](Instance target) { piece.to_pin.push_back(static_cast<ShortSlot>(target.index())); });
        }
        Node node;
        node.fate = Fate::kept;
        node.is_pinned = node.is_opaque = true;
        return node;
    }

    /// Whether the value is an edge, or a set or a list of subjects with nothing but edges.
    bool add_edges(const Value& value, const AttributePlan& attribute, Node& node, std::vector<Edge>& edges) const {
        const std::size_t first = edges.size();
        detail::for_each_reference(value, [&](const Value& reference) {
            const detail::Slot target = ids_.find(detail::referenced_id(reference));
            if (target == detail::no_slot || !store_.records.holds(target)) {
                node.has_dangling = true;
                return;
            }
            Edge& edge = edges.emplace_back(attribute.edge);
            edge.target = static_cast<ShortSlot>(target);
            if (attribute.claims.empty()) return;
            if (const Entity* entity = store_.binding(store_.records.outline(target).symbol()).entity) {
                edge.is_exclusive = attribute.claims.is_exclusive(*entity);
                edge.is_required = attribute.claims.is_required(*entity);
            }
        });
        const std::size_t count = edges.size() - first;
        if (!value.is_list()) return count == 1 && value.is_instance();
        if (!attribute.edge.is_unordered && !attribute.edge.is_subject) return false;
        const List members = value.as_list();
        const bool is_whole = count == members.size() &&
                              std::ranges::all_of(members, [](const Value& each) { return each.is_instance(); });
        for (std::size_t place = first; !is_whole && place < edges.size(); ++place) edges[place].is_unordered = false;
        return is_whole;
    }

    const detail::Store& store_;
    const detail::IdIndex& ids_;
    std::vector<std::optional<EntityPlan>> plans_;
};

ShortSlot limit_of(const detail::Store& store) {
    if (store.records.limit() > std::size_t{std::numeric_limits<std::int32_t>::max()})
        throw Error(ErrorKind::limit, "cannot compact a model of more than 2,147,483,647 instances");
    return static_cast<ShortSlot>(store.records.limit());
}

}  // namespace

Graph::Graph(const Model& model, ifc::StepCounter& steps)
    : store_(detail::Access::store(model)),
      limit_(limit_of(store_)),
      ids_ascend_(store_.records.read_ids().ascends && store_.records.read_limit() == limit_),
      nodes_(limit_),
      starts_(limit_ + 1) {
    // Few models have more references than that, and what is not touched costs nothing.
    edges_.reserve(std::size_t{3} * limit_);

    const NodeReader reader(model);
    const std::size_t length = detail::stretch_length(store_);
    std::vector<ShortSlot> to_pin = mentioned_outside_instances(store_);
    const auto make = [&](std::size_t stretch, GraphPiece& piece, unsigned) {
        piece.edges.clear();
        piece.to_pin.clear();
        detail::for_each_in_stretch(store_, stretch, [&](Instance instance, const detail::Record& record) {
            const std::size_t before = piece.edges.size();
            nodes_[instance.index()] = reader.read(record, piece);
            starts_[instance.index() + 1] = piece.edges.size() - before;
        });
    };
    const auto take = [&](std::size_t stretch, const GraphPiece& piece) {
        const std::size_t end = std::min<std::size_t>(limit_, (stretch + 1) * length);
        for (std::size_t slot = stretch * length; slot < end; ++slot) starts_[slot + 1] += starts_[slot];
        edges_.insert(edges_.end(), piece.edges.begin(), piece.edges.end());
        to_pin.insert(to_pin.end(), piece.to_pin.begin(), piece.to_pin.end());
        steps.count(end - stretch * length);
    };
    io::make_in_order<GraphPiece>(detail::count_stretches(store_), store_.threads, make, take);
    for (const ShortSlot slot : to_pin) nodes_[slot].is_pinned = true;
}

}  // namespace ifcstep::compacting
