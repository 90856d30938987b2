#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <vector>

namespace ifcstep::detail {

/// One attribute of a relationship that refers to some instance.
struct Mention {
    Instance relationship;
    const Entity* entity;
    const Attribute* attribute;
};

/// In file order, each once. Only the references of relationships are indexed for this, which are few beside
/// those of geometry.
std::vector<Mention> mentions_by_relationships(Instance target);

}  // namespace ifcstep::detail
