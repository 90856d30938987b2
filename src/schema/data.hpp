#pragma once

#include <ifcstep/schema.hpp>

#include <deque>
#include <string>
#include <vector>

#include "schema/facts.hpp"
#include "schema/names.hpp"

namespace ifcstep {

struct Schema::Data {
    detail::SchemaFacts facts;
    std::string name;
    std::vector<Entity> entities;
    /// The declared types, then one for each entity.
    std::vector<Type> named_types;
    std::deque<Type> unnamed_types;
    std::vector<const Type*> declared_types;
    detail::NameMap<const Type*> by_name;
};

}  // namespace ifcstep
