// What relationships say beyond each single link: the order of their members, and what is part of what.

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ops/diff/objects.hpp"

namespace ifcstep::ops::diffing {
namespace {

/// Calls `visit(reference, identity)` for the objects in a value.
template <class Visit>
void for_each_object(const Graph& graph, const Value& value, const Visit& visit) {
    detail::for_each_reference(value, [&](const Value& reference) {
        const std::optional<Instance> target = reference.if_instance();
        if (target && graph.traits(*target).is_object) visit(reference, graph.identity(*target));
    });
}

/// The members of a relationship that keeps them in order.
struct Sequence {
    Instance relationship;
    Value members;
    std::uint64_t owner = 0;
};

std::vector<Sequence> sequences_in(const Graph& graph) {
    std::vector<Sequence> sequences;
    for (const Instance relationship : graph.relationships()) {
        const Traits& traits = graph.traits(relationship);
        const Type& type = traits.subject->type();
        if (type.resolved().kind() != TypeKind::aggregate || ifc::is_unordered(&type)) continue;
        for_each_object(graph, ifc::value_of(relationship, *traits.other_side), [&](const Value&, std::uint64_t owner) {
            sequences.push_back({relationship, ifc::value_of(relationship, *traits.subject), owner});
        });
    }
    return sequences;
}

/// A link from a whole to a part, as each model has it.
struct PartLink {
    std::string_view entity;
    std::optional<Value> before;
    std::optional<Value> after;
};

/// By the identities of the part and of the whole.
using PartLinks = std::map<std::pair<std::uint64_t, std::uint64_t>, PartLink>;

void gather_part_links(const Graph& graph, std::optional<Value> PartLink::*side, PartLinks& links) {
    for (const Instance relationship : graph.relationships()) {
        const ifc::EntityRoles& roles = graph.ownership()[relationship];
        if (roles.exceptions.empty() && roles.at(roles.to_side->index()).roles.from != ifc::Role::whole) continue;
        const std::optional<Instance> whole = ifc::value_of(relationship, *roles.from_side).if_instance();
        if (!whole || !graph.traits(*whole).is_object) continue;
        for_each_object(graph, ifc::value_of(relationship, *roles.to_side),
                        [&](const Value& part, std::uint64_t identity) {
                            if (graph.ownership().roles_across(roles, *whole, part.as_instance()).to != ifc::Role::part)
                                return;
                            PartLink& link = links[{identity, graph.identity(*whole)}];
                            link.entity = relationship.declaration().name();
                            link.*side = part;
                        });
    }
}

}  // namespace

// Only the order of members that are together in both models counts. So a relationship may be split, and gain or
// lose members.
DifferencesByObject changes_of_order(const Sides& sides) {
    struct Rank {
        const Sequence* sequence;
        std::size_t position;
    };
    const std::vector<Sequence> new_sequences = sequences_in(sides.after.graph);
    std::unordered_map<std::uint64_t, Rank> ranks;
    for (const Sequence& sequence : new_sequences) {
        std::size_t position = 0;
        for_each_object(sides.after.graph, sequence.members, [&](const Value&, std::uint64_t member) {
            ranks.try_emplace(detail::mix(sequence.owner, member), Rank{&sequence, ++position});
        });
    }

    DifferencesByObject changes;
    for (const Sequence& sequence : sequences_in(sides.before.graph)) {
        std::unordered_map<const Sequence*, std::size_t> last_positions;
        const Sequence* reordered = nullptr;
        for_each_object(sides.before.graph, sequence.members, [&](const Value&, std::uint64_t member) {
            // Taking it out lets a member that is listed twice count once.
            const auto rank = ranks.extract(detail::mix(sequence.owner, member));
            if (!rank) return;
            const auto [partner, position] = rank.mapped();
            if (std::exchange(last_positions[partner], position) > position) reordered = partner;
        });
        if (reordered == nullptr) continue;
        const std::string_view attribute = sides.before.graph.traits(sequence.relationship).subject->name();
        changes[sequence.owner].push_back({text::concat(sequence.relationship.declaration().name(), '.', attribute),
                                           sequence.members, reordered->members});
    }
    return changes;
}

DifferencesByObject changes_of_parts(const Sides& sides, const Diff& found) {
    PartLinks links;
    gather_part_links(sides.before.graph, &PartLink::before, links);
    gather_part_links(sides.after.graph, &PartLink::after, links);

    std::vector<std::uint64_t> parts;
    std::unordered_set<std::uint64_t> seen;
    const auto reach = [&](std::uint64_t identity) {
        if (seen.insert(identity).second) parts.push_back(identity);
    };
    for (const ChangedInstance& change : found.changed) reach(sides.before.graph.identity(change.before));
    for (const Instance object : found.added) reach(sides.after.graph.identity(object));
    for (const Instance object : found.removed) reach(sides.before.graph.identity(object));

    DifferencesByObject changes;
    // NOLINTNEXTLINE(modernize-loop-convert): it grows.
    for (std::size_t next = 0; next < parts.size(); ++next) {
        for (auto each = links.lower_bound({parts[next], 0}); each != links.end() && each->first.first == parts[next];
             ++each) {
            const auto& [entity, before, after] = each->second;
            changes[each->first.second].push_back({std::string(entity), before, after});
            reach(each->first.second);
        }
    }
    return changes;
}

}  // namespace ifcstep::ops::diffing
