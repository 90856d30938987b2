#pragma once

// Names as the schema spells them, or else as the file does.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <string_view>

namespace ifcstep::python {

inline std::string_view entity_name(Instance instance) {
    const Entity* entity = instance.find_declaration();
    return entity != nullptr ? entity->name() : instance.type_name();
}

inline std::string_view type_name_in(const Schema* schema, std::string_view keyword) {
    const Type* type = schema != nullptr ? schema->find_type(keyword) : nullptr;
    return type != nullptr ? type->name() : keyword;
}

}  // namespace ifcstep::python
