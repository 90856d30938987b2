#include "ops/tree/forest.hpp"

#include <algorithm>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/relationships/ancestry.hpp"

namespace ifcstep::trees {
namespace {

TreeLink link_by(const Entity& relationship) {
    const auto is = [&](std::string_view name) { return ifc::descends_from(relationship, name); };
    if (is("IfcRelContainedInSpatialStructure")) return TreeLink::contained;
    if (is("IfcRelAggregates")) return TreeLink::part;
    if (is("IfcRelNests")) return TreeLink::nested;
    if (is("IfcRelFillsElement")) return TreeLink::filling;
    if (is("IfcRelVoidsElement") || is("IfcRelAdheresToElement") || is("IfcRelProjectsElement"))
        return TreeLink::feature;
    return is("IfcRelConnectsPortToElement") ? TreeLink::port : TreeLink::none;
}

/// The relationships that link objects into a tree, in file order.
std::vector<Instance> tree_relationships(const Model& model) {
    const ifc::Ownership& ownership = ifc::Ownership::of(model);
    std::vector<Instance> all;
    for (const TypeCount& type : model.type_counts()) {
        const Entity* entity = model.schema().find_entity(type.type_name);
        if (entity == nullptr || ownership[*entity].from_side == nullptr || link_by(*entity) == TreeLink::none)
            continue;
        const std::vector<Instance> some = model.by_exact_type(type.type_name);
        const auto added = all.insert(all.end(), some.begin(), some.end());
        std::inplace_merge(all.begin(), added, all.end());
    }
    return all;
}

}  // namespace

Forest::Forest(const Model& model, std::span<const Instance> others, ifc::ObjectWarnings& warnings,
               ifc::StepCounter& steps)
    : numbers_(model.index_limit(), no_parent) {
    for (const std::string_view entity : {"IfcProject", "IfcProduct"}) {
        for (const Instance object : ifc::all_of_entity(model, entity)) add(object);
    }
    for (const Instance object : others) add(object);
    const std::vector<Edge> edges = find_edges(model, steps);
    choose_parents(edges, warnings, steps);
    cut_cycles(warnings);

    std::vector<bool> is_listed(members_.size());
    for (const Edge& edge : edges) {
        if (members_[edge.child].parent != edge.parent || is_listed[edge.child]) continue;
        is_listed[edge.child] = true;
        members_[edge.parent].children.push_back(edge.child);
    }
}

Forest::Number Forest::add(Instance object) {
    Number& number = numbers_[object.index()];
    if (number == no_parent) {
        number = static_cast<Number>(members_.size());
        members_.push_back({object});
    }
    return number;
}

std::vector<Forest::Edge> Forest::find_edges(const Model& model, ifc::StepCounter& steps) {
    const ifc::Ownership& ownership = ifc::Ownership::of(model);
    std::vector<Edge> edges;
    for (const Instance relationship : tree_relationships(model)) {
        const ifc::EntityRoles& roles = ownership[relationship];
        const std::optional<Instance> parent = ifc::value_of(relationship, *roles.from_side).if_instance();
        if (!parent) continue;
        const TreeLink link = link_by(relationship.declaration());
        const unsigned rank = roles.tree_rank != 0 ? roles.tree_rank : std::numeric_limits<unsigned>::max();
        ifc::for_each_target(ifc::value_of(relationship, *roles.to_side), [&](Instance child) {
            const bool is_port = link == TreeLink::nested && child.is_a("IfcPort");
            if (!child.is_a("IfcProject"))
                edges.push_back({add(child), add(*parent), is_port ? TreeLink::port : link, rank});
            steps.count();
        });
    }
    return edges;
}

void Forest::choose_parents(const std::vector<Edge>& edges, ifc::ObjectWarnings& warnings, ifc::StepCounter& steps) {
    std::vector<const Edge*> first(members_.size());
    std::vector<const Edge*> to_whole(members_.size());
    std::vector<bool> has_two(members_.size());
    for (const Edge& edge : edges) {
        if (edge.child == edge.parent) continue;
        const Edge*& best = first[edge.child];
        if (best == nullptr || edge.rank < best->rank) best = &edge;
        if (edge.link == TreeLink::part && to_whole[edge.child] == nullptr) to_whole[edge.child] = &edge;
        const Edge* rival = edge.link == TreeLink::part ? to_whole[edge.child] : best;
        if (rival->rank == edge.rank && rival->parent != edge.parent) has_two[edge.child] = true;
    }

    ifc::UpwardSearch containers = ifc::UpwardSearch::for_container();
    for (std::size_t number = 0; number < members_.size(); ++number) {
        Member& member = members_[number];
        const Edge* chosen = first[number];
        if (chosen == nullptr) continue;
        if (const Edge* whole = to_whole[number]; whole != nullptr && chosen->link == TreeLink::contained) {
            const bool is_beside = containers.from(members_[whole->parent].object) == members_[chosen->parent].object;
            if (is_beside || ifc::is_place(member.object)) chosen = whole;
        }
        member.parent = chosen->parent;
        member.link = chosen->link;
        if (has_two[number])
            warnings.add("two-parents", member.object, "it has two parents, and stands under the first");
        steps.count();
    }
}

void Forest::cut_cycles(ifc::ObjectWarnings& warnings) {
    std::vector<Number> reached_from(members_.size(), no_parent);
    for (Number start = 0; start < members_.size(); ++start) {
        Number step = start;
        for (; step != no_parent && reached_from[step] == no_parent; step = members_[step].parent)
            reached_from[step] = start;
        if (step == no_parent || reached_from[step] != start) continue;
        warnings.add("cycle", members_[step].object, "it lies under itself, so it stands without a parent");
        members_[step].parent = no_parent;
        members_[step].link = TreeLink::none;
    }
}

}  // namespace ifcstep::trees
