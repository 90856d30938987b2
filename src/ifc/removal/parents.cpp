#include "ifc/removal/parents.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/tree.hpp"
#include "ifc/relationships/links.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::string_view containment = "IfcRelContainedInSpatialStructure";
constexpr std::string_view aggregation = "IfcRelAggregates";
constexpr std::string_view nesting = "IfcRelNests";
constexpr std::string_view declaration = "IfcRelDeclares";
constexpr std::string_view control = "IfcRelAssignsToControl";

bool is_context(Instance object) { return object.is_a("IfcContext") || object.is_a("IfcProject"); }

/// A child that stays while its parent goes.
struct Orphan {
    Instance object;
    /// The parent that it loses.
    Neighbour parent;
    /// The highest of its ancestors that go, and the parent of that one.
    Instance top;
    std::optional<Neighbour> above;
    /// Whether one of those that go is a place.
    bool loses_place = false;
};

struct Destination {
    Instance parent;
    std::string_view relationship;
};

/// What one relationship gains, by the member in whose place it comes. Under a handle to nothing, what comes last.
using Gains = std::unordered_map<Instance, std::vector<Instance>>;

class Reparenting {
public:
    Reparenting(const Ownership& ownership, RemovedSet& removed, bool leaves_parts)
        : ownership_(ownership), removed_(removed), leaves_parts_(leaves_parts) {}

    std::vector<Reparented> run() {
        for (const Instance instance : removed_.all()) {
            if (ownership_[instance].is_relationship) continue;
            const auto above = first_parent(ownership_, instance);
            if (!above || !removed_.contains(above->instance)) gather_orphans(instance, above);
        }
        std::ranges::stable_sort(orphans_, {}, [&](const Orphan& each) { return tree_rank(ownership_, each.parent); });
        for (const Orphan& orphan : orphans_) plan(orphan);
        write();
        std::ranges::stable_sort(moves_, {}, [](const Reparented& each) { return each.object.index(); });
        return std::move(moves_);
    }

private:
    /// Depth first, so that what was nested keeps its order. A cycle has no top, and is never entered.
    void gather_orphans(Instance top, const std::optional<Neighbour>& above) {
        std::vector<Orphan> pending;
        const auto push_children = [&](Instance parent, bool loses_place) {
            const std::vector<Neighbour> children = all_children(ownership_, parent);
            for (auto child = children.rbegin(); child != children.rend(); ++child) {
                const Neighbour link{parent, child->role == Role::part ? Role::whole : Role::parent, child->via};
                pending.push_back({child->instance, link, top, above, loses_place || is_place(parent)});
            }
        };
        for (push_children(top, false); !pending.empty();) {
            const Orphan next = pending.back();
            pending.pop_back();
            const bool is_part = next.parent.role == Role::whole;
            if (!removed_.contains(next.object) && !is_part) {
                orphans_.push_back(next);
            } else if ((removed_.contains(next.object) || leaves_parts_) && !is_entered_[next.object] &&
                       first_parent(ownership_, next.object).value_or(Neighbour()).via == next.parent.via) {
                is_entered_.set(next.object, true);
                push_children(next.object, next.loses_place);
            }
        }
    }

    void plan(const Orphan& orphan) {
        // A classification's references name their parent themselves.
        if (orphan.parent.via == orphan.object) return point_upwards(orphan);
        if (!ownership_.is_object(orphan.object) && !orphan.object.is_a("IfcRoot")) return;
        require_own_course(orphan);
        const std::vector<std::string_view> kept = relationships_to_parents(orphan);
        const bool was_contained = orphan.parent.via.is_a(containment);
        // An opening is a parent only to a door that has no other.
        if (!kept.empty() && orphan.parent.via.is_a("IfcRelFillsElement")) return;
        const auto destination = destination_of(orphan);
        const bool has_tree_parent =
            std::ranges::any_of(kept, [](auto each) { return each != declaration && each != control; });
        if (!destination) {
            if (!orphan.loses_place || has_tree_parent || is_place(orphan.object)) return;
            refuse_removal(
                orphan.top,
                detail::describe(orphan.object) +
                    " would have no place left in the spatial tree; move it to another, or remove the contents too");
        }
        if (std::ranges::count(kept, destination->relationship) > 0) return;
        // Such a link would serve only to keep it in the tree, which another does already.
        const bool only_keeps_in_tree =
            destination->relationship == containment
                ? !was_contained
                : destination->relationship == declaration && !orphan.parent.via.is_a(declaration);
        if (only_keeps_in_tree && has_tree_parent) return;

        planned_[orphan.object].push_back(destination->relationship);
        moves_.push_back({orphan.object, destination->parent});
        const Instance old_link = orphan.above->via;
        if (destination->parent == orphan.above->instance && !removed_.is_named(old_link) &&
            old_link.declaration().name() == destination->relationship) {
            gains_[old_link][orphan.top].push_back(orphan.object);
        } else {
            newcomers_[{destination->parent, destination->relationship}].push_back(orphan.object);
        }
    }

    void point_upwards(const Orphan& orphan) {
        if (!orphan.above || orphan.above->via != orphan.top || orphan.above->instance == orphan.object) return;
        for (const Attribute& attribute : orphan.object.declaration().attributes()) {
            if (ownership_[orphan.object].at(attribute.index()).roles.to != Role::parent) continue;
            orphan.object.set(attribute.index(), orphan.above->instance, Check::syntax);
            moves_.push_back({orphan.object, orphan.above->instance});
        }
    }

    /// An alignment without a horizontal layout follows that of its parent.
    void require_own_course(const Orphan& orphan) const {
        const auto has_course = [&](Instance alignment) {
            return std::ranges::any_of(all_children(ownership_, alignment), [](const Neighbour& each) {
                return each.instance.is_a("IfcAlignmentHorizontal");
            });
        };
        if (orphan.object.is_a("IfcAlignment") && orphan.parent.instance.is_a("IfcAlignment") &&
            !has_course(orphan.object) && has_course(orphan.parent.instance))
            refuse_removal(orphan.parent.instance, detail::describe(orphan.object) + " needs its horizontal layout");
    }

    /// Those that stay, and those that it has been given.
    std::vector<std::string_view> relationships_to_parents(const Orphan& orphan) {
        std::vector<std::string_view> names = planned_[orphan.object];
        for (const Neighbour& parent : all_parents(ownership_, orphan.object)) {
            if (removed_.contains(parent.via) || parent.via == orphan.parent.via) continue;
            names.push_back(parent.via.is_a(control) ? control : parent.via.declaration().name());
        }
        return names;
    }

    std::optional<Destination> destination_of(const Orphan& orphan) {
        if (!orphan.above || orphan.above->instance == orphan.object) return std::nullopt;
        const Instance object = orphan.object;
        const Instance parent = orphan.above->instance;
        const Instance old_link = orphan.above->via;
        const Instance own_link = orphan.parent.via;
        const bool is_aggregated_place =
            own_link.is_a(aggregation) &&
            (is_place(object) || (is_of_unknown_entity(object) && is_place(orphan.parent.instance)));
        const bool is_product = object.is_a("IfcProduct") || is_of_unknown_entity(object);
        const auto by = [&](std::string_view relationship) { return Destination{parent, relationship}; };

        if (is_context(parent)) {
            if (own_link.is_a(declaration) || (old_link.is_a(declaration) && !is_aggregated_place))
                return by(declaration);
            // A project contains nothing: it is made of places and alignments.
            if (is_product && orphan.loses_place && !is_aggregated_place && !object.is_a("IfcAlignment"))
                return std::nullopt;
            return by(aggregation);
        }
        if (is_aggregated_place || object.is_a("IfcSpatialStructureElement")) return by(aggregation);
        if (is_place(parent) || old_link.is_a(containment))
            return is_product ? std::optional(by(containment)) : std::nullopt;
        if (old_link.is_a(control)) {
            const bool fits = ownership_.roles_across(ownership_[old_link], parent, object).to == Role::child;
            return fits ? std::optional(by(control)) : std::nullopt;
        }
        if (old_link.is_a(aggregation) || old_link.is_a(nesting)) {
            if (own_link.is_a(control))
                return parent.is_a("IfcWorkControl") ? std::optional(by(control)) : std::nullopt;
            return by(old_link.is_a(nesting) && own_link.is_a(nesting) ? nesting : aggregation);
        }
        // A door does not become a piece of the wall that it stood in.
        const auto place = is_product ? place_above(parent) : std::nullopt;
        return place ? std::optional(Destination{*place, containment}) : std::nullopt;
    }

    std::optional<Instance> place_above(Instance element) const {
        std::unordered_set<Instance> seen;
        for (auto next = first_parent(ownership_, element); next && seen.insert(next->instance).second;
             next = first_parent(ownership_, next->instance)) {
            if (is_place(next->instance) && !removed_.contains(next->instance)) return next->instance;
        }
        return std::nullopt;
    }

    void write() {
        std::vector<Instance> reused;
        reused.reserve(gains_.size());
        for (const auto& entry : gains_) reused.push_back(entry.first);
        removed_.take_back(reused);
        for (auto& [key, objects] : newcomers_) gains_[link_of(key.first, key.second)][Instance()] = std::move(objects);
        for (auto& [link, gains] : gains_) add_members(link, gains);
    }

    /// One that the parent has, or else a new one without members.
    Instance link_of(Instance parent, std::string_view relationship) const {
        const Entity& entity = parent.model().schema().entity(relationship);
        for (const Link& link : Links(parent).as_relating(relationship)) {
            if (!removed_.contains(link.instance) && link.instance.find_declaration() == &entity) return link.instance;
        }
        const Instance link = create_rooted(parent, relationship, {});
        // Unchecked, since the release may lack the parent's entity.
        link.set(ownership_[entity].from_side->index(), parent, Check::syntax);
        return link;
    }

    void add_members(Instance link, Gains& gains) const {
        const Attribute& side = *ownership_[link].to_side;
        std::size_t count = 0;
        for (const auto& gain : gains) count += gain.second.size();
        if (const auto list = is_unordered(&side.type()) ? LongList::open(link, side.index(), count) : std::nullopt) {
            // What is removed leaves the list later, with all other references.
            for (const auto& [key, objects] : gains) {
                for (const Instance object : objects)
                    list->insert(object, key.exists() ? std::optional(key) : std::nullopt);
            }
            return;
        }
        std::vector<Input> members;
        const auto add_gain = [&](Instance key) {
            if (const auto gain = gains.extract(key))
                members.insert(members.end(), gain.mapped().begin(), gain.mapped().end());
        };
        for_each_member(value_of(link, side), [&](const Value& member) {
            const auto instance = member.if_instance();
            if (!instance || !removed_.contains(*instance)) return void(members.emplace_back(member));
            add_gain(*instance);
        });
        while (!gains.empty()) add_gain(gains.begin()->first);
        set_members(link, side.name(), std::move(members));
    }

    const Ownership& ownership_;
    RemovedSet& removed_;
    bool leaves_parts_;
    Marks<bool> is_entered_;
    std::vector<Orphan> orphans_;
    std::unordered_map<Instance, std::vector<std::string_view>> planned_;
    std::map<Instance, Gains> gains_;
    /// Those that need another kind of relationship than their old parent had.
    std::map<std::pair<Instance, std::string_view>, std::vector<Instance>> newcomers_;
    std::vector<Reparented> moves_;
};

}  // namespace

std::vector<Reparented> move_children_up(const Ownership& ownership, RemovedSet& removed, bool leaves_parts) {
    return Reparenting(ownership, removed, leaves_parts).run();
}

}  // namespace ifcstep::ifc
