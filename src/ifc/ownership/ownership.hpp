#pragma once

// What each instance is to those that it is linked with. Removal, extraction, copying and comparison all ask here.

#include <ifcstep/instance.hpp>
#include <ifcstep/model.hpp>

#include <cstddef>
#include <optional>
#include <vector>

#include "ifc/ownership/entity_roles.hpp"
#include "ifc/ownership/targets.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {

/// One attribute that refers to an instance.
struct Referrer {
    Instance instance;
    std::size_t position = 0;
};

/// Calls `test(Referrer)` in no order, and perhaps twice for one, until it gives true. Stopping early matters: every
/// object of a model may refer to one owner history.
template <class Test>
bool any_referrer(Instance target, const Test& test) {
    const detail::Store& store = *detail::Access::store(target);
    store.require_model("find referrers");
    return store.referrers().any_of(target.index(), [&](const detail::Referrer& each) {
        return test(Referrer{detail::Access::instance(store, each.source), each.position});
    });
}

/// In file order, each once.
std::vector<Referrer> referrers_of(Instance target);

/// Null where a short record lacks the attribute.
inline Value value_of(Instance instance, const Attribute& attribute) {
    return attribute.index() < instance.size() ? instance[attribute.index()] : Value();
}

/// A link from an instance to another that does not follow one of its own references.
struct Neighbour {
    Instance instance;
    /// What it is to the first.
    Role role = Role::none;
    /// The relationship between the two; or the neighbour itself, where that refers to the first.
    Instance via;
};

/// The ownership table for one schema. It never changes, so threads may share it. Questions are O(1) unless they say
/// otherwise. Complex instances, those of unknown entities and those of a model without a schema have no roles.
class Ownership {
public:
    /// Worked out on the first call for a schema. It lives as long as the schema.
    static const Ownership& of(const Model& model);
    /// `schema` may be null.
    explicit Ownership(const Schema* schema);

    const EntityRoles& operator[](const Entity& entity) const { return by_entity_[entity.index()]; }
    const EntityRoles& operator[](Instance instance) const {
        const detail::Binding& binding =
            detail::Access::store(instance)->binding(detail::outline_of(instance).symbol());
        return binding.entity != nullptr && !binding.is_complex ? (*this)[*binding.entity] : no_roles_;
    }

    /// Whether it has a lasting identity: an occurrence, a type, a project, or an instance of an unknown entity that
    /// begins with a GlobalId. Relationships and property sets have none, since exporters make theirs anew.
    bool is_object(Instance instance) const;

    /// What `target` is to the instance that refers to it at this position.
    Role role_of_target(Instance holder, std::size_t position, Instance target) const;
    /// What `to` is to `from`, and the other way round, where they stand on those sides of a relationship.
    /// A port is nested as a part, for one, and a task as a child.
    RolePair roles_across(const EntityRoles& relationship, Instance from, Instance to) const;

    /// Calls `visit(Neighbour)` for what one referrer links `instance` with: the other side of a relationship, or else
    /// the referrer itself. Linear in that side.
    template <class Visit>
    void for_each_neighbour(Instance instance, const Referrer& referrer, const Visit& visit) const {
        const EntityRoles& roles = (*this)[referrer.instance];
        const Attribute* opposite = roles.side_opposite(referrer.position);
        if (opposite == nullptr) {
            const Role role = roles.at(referrer.position).roles.from;
            return visit(Neighbour{referrer.instance, role == Role::none ? Role::user : role, referrer.instance});
        }
        for_each_target(value_of(referrer.instance, *opposite), [&](Instance other) {
            if (other == instance) return;
            const Role role = opposite == roles.to_side ? roles_across(roles, instance, other).to
                                                        : roles_across(roles, other, instance).from;
            visit(Neighbour{other, role, referrer.instance});
        });
    }
    /// The same for all its referrers, in file order. For a type, that visits every occurrence.
    template <class Visit>
    void for_each_neighbour(Instance instance, const Visit& visit) const {
        for (const Referrer& referrer : referrers_of(instance)) for_each_neighbour(instance, referrer, visit);
    }

private:
    std::vector<EntityRoles> by_entity_;
    EntityRoles no_roles_;
};

}  // namespace ifcstep::ifc
