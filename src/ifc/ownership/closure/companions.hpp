#pragma once

// What one instance brings along into a closure by its roles. Nothing here depends on what else has come, so any number
// of threads may ask, in any order.

#include <ifcstep/relationships.hpp>

#include "base/compiler.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/closure.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// Whether an attribute brings nothing along by itself, and is trimmed to what has come.
inline bool is_weak(Instance holder, const EntityRoles& roles, std::size_t position) {
    const AttributeRoles attribute = roles.at(position);
    return roles.side_opposite(position) != nullptr || attribute.roles.to == Role::peer ||
           (attribute.is_subject && member_count(holder, position));
}

class Companions {
public:
    Companions(const Ownership& ownership, const ClosureOptions& options) : ownership_(ownership), options_(options) {}

    /// Calls `add(Instance, Inclusion)` for each, and `meet(Referrer, its roles)` for each relationship and description
    /// that names it.
    template <class Add, class Meet>
    void for_each(Instance instance, const EntityRoles& roles, bool is_chosen, const Add& add, const Meet& meet) const {
        follow_references(instance, roles, is_chosen, add);
        if (!options_.references_only) follow_referrers(instance, is_chosen, add, meet);
    }

    /// The second half of `for_each`. It gives the number of links that it has looked at.
    template <class Add, class Meet>
    std::size_t follow_referrers(Instance instance, bool is_chosen, const Add& add, const Meet& meet) const {
        std::size_t steps = 0;
        any_referrer(instance, [&](const Referrer& referrer) {
            ++steps;
            const EntityRoles& its_roles = ownership_[referrer.instance];
            const Role usual = its_roles.at(referrer.position).roles.from;
            if (usual == Role::none) return false;
            const bool with_children = is_chosen && options_.with_children;
            // There may be very many of these, and none would come.
            const bool leads_nowhere =
                usual == Role::user || (!with_children && is_below(usual) && its_roles.exceptions.empty());
            if (!leads_nowhere) steps += follow_referrer(instance, with_children, referrer, add);
            if (its_roles.from_side != nullptr || its_roles.has_subject) meet(referrer, its_roles);
            return false;
        });
        return steps;
    }

    /// The first half. What is chosen is not trimmed, be it a relationship or a layer.
    template <class Add>
    void follow_references(Instance instance, const EntityRoles& roles, bool is_chosen, const Add& add) const {
        const detail::Store& store = *detail::Access::store(instance);
        const List values = detail::Access::values(store, detail::outline_of(instance));
        for (std::size_t position = 0; position < values.size(); ++position) {
            const Value value = values[position];
            if (!value.is_instance() && !value.is_list() && !value.is_typed()) continue;
            if (!is_chosen && !options_.references_only && is_weak(instance, roles, position)) continue;
            const bool chooses = is_chosen && options_.with_children && is_below(roles.at(position).roles.to);
            for_each_target(value.is_list() ? instance[position] : value,
                            [&](Instance target) { add(target, chooses ? Inclusion::chosen : Inclusion::included); });
        }
    }

private:
    static bool is_below(Role role) { return role == Role::child || role == Role::member; }

    template <class Add>
    IFCSTEP_NOINLINE std::size_t follow_referrer(Instance instance, bool with_children, const Referrer& referrer,
                                                 const Add& add) const {
        std::size_t neighbours = 0;
        ownership_.for_each_neighbour(instance, referrer, [&](const Neighbour& neighbour) {
            ++neighbours;
            const Inclusion inclusion = inclusion_of(neighbour, instance, with_children);
            if (inclusion == Inclusion::left_behind) return;
            add(neighbour.via, Inclusion::included);
            add(neighbour.instance, inclusion);
        });
        return neighbours;
    }

    Inclusion inclusion_of(const Neighbour& neighbour, Instance instance, bool with_children) const {
        const auto only_if = [](bool condition, Inclusion inclusion = Inclusion::included) {
            return condition ? inclusion : Inclusion::left_behind;
        };
        switch (neighbour.role) {
            case Role::part: {
                // Only objects have children.
                const bool is_chosen =
                    ownership_.is_object(neighbour.instance) && (with_children || instance.is_a("IfcTypeObject"));
                return is_chosen ? Inclusion::chosen : Inclusion::included;
            }
            case Role::resource:
            case Role::whole: return Inclusion::included;
            case Role::description: return only_if(!serves_others(neighbour.instance));
            case Role::parent:
                return only_if(options_.with_parents && !is_mere_filling(neighbour.via, neighbour.instance, instance) &&
                               (options_.with_second_parents || !is_second_parent(neighbour, instance)));
            case Role::child:
            case Role::member:
                return only_if(with_children && !is_mere_filling(neighbour.via, instance, neighbour.instance),
                               Inclusion::chosen);
            default: return Inclusion::left_behind;
        }
    }

    /// A door is an element in its own right, unless its opening is all the place that it has.
    IFCSTEP_NOINLINE static bool is_mere_filling(Instance link, Instance opening, Instance filling) {
        return link.type_name() == "IFCRELFILLSELEMENT" && parent_of(filling) != opening;
    }

    IFCSTEP_NOINLINE bool is_second_parent(const Neighbour& parent, Instance child) const {
        return ownership_[parent.via].tree_rank > 1 && parent.instance.is_a("IfcElement") &&
               parent_of(child) != parent.instance;
    }

    /// A reference to a document describes it, but one that is associated with objects comes only with those.
    IFCSTEP_NOINLINE bool serves_others(Instance description) const {
        return any_referrer(description, [&](const Referrer& referrer) {
            const EntityRoles& roles = ownership_[referrer.instance];
            return roles.to_side != nullptr && roles.to_side->index() == referrer.position &&
                   roles.at(referrer.position).roles.to == Role::resource;
        });
    }

    const Ownership& ownership_;
    const ClosureOptions& options_;
};

}  // namespace ifcstep::ifc
