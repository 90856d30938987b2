#include "ops/ids/check/subject.hpp"

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ifc/properties/values.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {
namespace {

const Entity* find_entity_of(Instance instance) {
    return ids::find_entity_of(*detail::Access::store(instance), detail::outline_of(instance).symbol());
}

}  // namespace

const Entity* find_entity_of(const detail::Store& store, detail::Symbol symbol) {
    const detail::Binding& binding = store.binding(symbol);
    if (binding.entity != nullptr || binding.is_complex) return binding.entity;
    for (const std::string_view release : {"IFC4", "IFC4X3_ADD2", "IFC2X3"}) {
        if (const Entity* entity = Schema::builtin(release).find_entity(store.symbols[symbol].name)) return entity;
    }
    return nullptr;
}

std::string_view keyword_of(const detail::Store& store, detail::Symbol symbol) {
    const Entity* entity = store.binding(symbol).entity;
    return entity != nullptr ? entity->keyword() : std::string_view(store.symbols[symbol].name);
}

std::string_view entity_name_of(Instance instance) {
    const Entity* entity = find_entity_of(instance);
    return entity != nullptr ? entity->name() : ifc::entity_name_of(instance);
}

std::string attribute_text_of(Instance instance, std::string_view attribute) {
    if (!ifc::is_of_unknown_entity(instance)) return ifc::text_at(instance, attribute);
    const Entity* entity = find_entity_of(instance);
    const Attribute* found = entity != nullptr ? entity->find_attribute(attribute) : nullptr;
    return found != nullptr ? ifc::value_at(instance.values(), found->index()).if_string().value_or("") : "";
}

std::string describe_object(Instance instance) {
    const std::string name = attribute_text_of(instance, "Name");
    return text::concat(entity_name_of(instance), ' ',
                        name.empty() ? text::concat('#', instance.id()) : in_quotes(name));
}

}  // namespace ifcstep::ids
