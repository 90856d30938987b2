#include "ifc/attributes.hpp"

#include <ifcstep/model.hpp>

#include <unordered_set>

#include "store/values/references.hpp"

namespace ifcstep::ifc {

std::vector<Instance> instances_in(const Value& value) {
    std::vector<Instance> instances;
    instances.reserve(value.is_list() ? value.as_list().size() : 0);
    for_each_member(value, [&](const Value& member) {
        if (const auto instance = member.if_instance()) instances.push_back(*instance);
    });
    return instances;
}

std::vector<Instance> inverse_at(Instance instance, std::string_view name) {
    const Entity* entity = instance.find_declaration();
    const Inverse* inverse = entity != nullptr ? entity->find_inverse(name) : nullptr;
    return inverse != nullptr ? instance.inverse(*inverse) : std::vector<Instance>();
}

bool mentions(const Value& value, Instance instance) {
    return detail::any_reference(value, [&](const Value& reference) { return reference.if_instance() == instance; });
}

void drop_repeats(std::vector<Instance>& instances) {
    if (instances.size() < 2) return;
    std::unordered_set<Instance> seen(instances.size());
    std::erase_if(instances, [&](Instance instance) { return !seen.insert(instance).second; });
}

std::vector<Instance> all_of_entity(const Model& model, std::string_view entity) {
    const Schema* schema = model.find_schema();
    const Entity* declaration = schema ? schema->find_entity(entity) : nullptr;
    return declaration ? model.by_type(*declaration) : std::vector<Instance>();
}

}  // namespace ifcstep::ifc
