#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string_view>
#include <vector>

#include "ifc/attributes.hpp"
#include "store/index/relationships.hpp"

namespace ifcstep::ifc {

/// The two attributes that a relationship joins.
struct Sides {
    const Attribute* relating = nullptr;
    const Attribute* related = nullptr;
};

/// Found by the standard's naming. Nothing for an entity that lacks a side.
std::optional<Sides> sides_of(const Entity& entity);

/// One relationship.
struct Link {
    Instance instance;
    Sides sides;

    Value relating() const { return value_at(instance, sides.relating->name()); }
    Value related() const { return value_at(instance, sides.related->name()); }
    std::size_t related_position() const;
};

/// The relationships that one object takes part in, in file order. They are found by their references to it,
/// because the inverse attributes differ from release to release.
class Links {
public:
    explicit Links(Instance object) : object_(object), mentions_(detail::mentions_by_relationships(object)) {}

    /// Those of this entity or a subtype with the object on the relating side.
    std::vector<Link> as_relating(std::string_view entity) const;
    /// Those with the object on the related side only: nothing is its own parent.
    std::vector<Link> as_related(std::string_view entity) const;

    /// What stands on the other side of them.
    std::vector<Instance> related(std::string_view entity) const;
    std::vector<Instance> relating(std::string_view entity) const;
    std::optional<Instance> first_relating(std::string_view entity) const;

    /// By the relationships that make a tree of the products, in the order in which these decide who the parent is.
    std::vector<Instance> parents() const { return tree_neighbours(true); }
    std::optional<Instance> first_parent() const;
    std::vector<Instance> children() const { return tree_neighbours(false); }

private:
    std::vector<Instance> tree_neighbours(bool upwards) const;
    std::vector<Link> matching(std::string_view entity, const Attribute* Sides::*side) const;

    Instance object_;
    std::vector<detail::Mention> mentions_;
};

}  // namespace ifcstep::ifc
