#include "ops/ids/typed_entities.hpp"

namespace ifcstep::ids {
namespace {

constexpr std::string_view type_suffix = "TYPE";

std::string_view without_type_suffix(const Entity& type) {
    const std::string_view keyword = type.keyword();
    return keyword.ends_with(type_suffix) ? keyword.substr(0, keyword.size() - type_suffix.size()) : keyword;
}

}  // namespace

std::vector<TypedEntity> typed_entities(const Schema& schema, const Constraint& name) {
    std::vector<TypedEntity> found;
    const Entity* element_type = schema.find_entity("IfcElementType");
    if (element_type == nullptr || !schema.name().starts_with("IFC2X")) return found;
    for (const Entity& type : schema.entities()) {
        if (!type.is_a(*element_type) || type.is_abstract()) continue;
        const std::string_view stem = without_type_suffix(type);
        if (schema.find_entity(stem) != nullptr || !name.allows_text(stem)) continue;
        const Entity* in_ifc4 = Schema::builtin("IFC4").find_entity(stem);
        if (in_ifc4 == nullptr) continue;
        // The releases disagree on a space heater: a flow terminal in IFC4, and an energy conversion device before.
        const Entity* as_in_ifc4 = schema.find_entity(in_ifc4->supertypes().front()->name());
        const Entity* as_here = schema.find_entity(without_type_suffix(*type.supertypes().front()));
        if (as_in_ifc4 != nullptr) found.push_back({stem, as_in_ifc4, &type});
        if (as_here != nullptr && as_here != as_in_ifc4) found.push_back({stem, as_here, &type});
    }
    return found;
}

}  // namespace ifcstep::ids
