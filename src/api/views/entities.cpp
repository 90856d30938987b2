// Which instances a view fits, in a model of any release.

#include <ifcstep/detail/view_runtime.hpp>

#include <algorithm>

#include "api/views/messages.hpp"

namespace ifcstep::detail {
namespace {

/// Whether the view's release counts `entity`, or its nearest supertype that it knows, under `view`. It decides
/// where the model's release lacks the view's entity: IFC2x3 has no IfcSpatialElement, yet its storeys are such.
bool descends_in_release_of(const Entity& view, const Entity& entity) {
    if (const Entity* namesake = view.schema().find_entity(entity.name())) return namesake->is_a(view);
    return std::any_of(entity.supertypes().begin(), entity.supertypes().end(),
                       [&](const Entity* supertype) { return descends_in_release_of(view, *supertype); });
}

bool is_left_out(const Attribute& attribute, const Input& value, const Entity& target) {
    if (value.kind() == Kind::string) return value.text().empty() && attribute.name() == "GlobalId";
    if (value.kind() == Kind::list) return value.members().empty() && !target.find_attribute(attribute.name());
    return value.kind() == Kind::null;
}

}  // namespace

const Entity& entity_of(Declared view) { return Schema::builtin(view.release).entity(view.name); }

const Type& type_of(Declared enumeration) { return Schema::builtin(enumeration.release).type(enumeration.name); }

bool is_view_of(Instance instance, Declared view) {
    const Entity* entity = instance.find_declaration();
    // A complex instance may be of several entities, none of which descends from all the others.
    if (!entity)
        return Access::store(instance)->schema() != nullptr && instance.is_complex() && instance.is_a(view.name);
    if (entity->name() == view.name) return true;
    if (const Entity* wanted = entity->schema().find_entity(view.name)) return entity->is_a(*wanted);
    return descends_in_release_of(entity_of(view), *entity);
}

void require_view_of(Instance instance, Declared view) {
    if (is_view_of(instance, view)) return;
    throw Error(ErrorKind::wrong_type,
                text::concat(describe(instance), " is not an ", view.name, " in ", schema_name_of(instance)));
}

std::vector<Instance> instances_of(const Model& model, Declared view) {
    const Schema& schema = model.schema();
    if (const Entity* entity = schema.find_entity(view.name)) return model.by_type(*entity);

    const Entity& own = entity_of(view);
    std::vector<Instance> instances;
    bool is_known = false;
    for (const Entity& entity : schema.entities()) {
        if (!descends_in_release_of(own, entity)) continue;
        is_known = true;
        for (const Instance instance : model.by_exact_type(entity.name())) instances.push_back(instance);
    }
    if (!is_known) throw Error(ErrorKind::not_found, text::concat(schema.name(), " has no entity ", view.name));
    std::sort(instances.begin(), instances.end());
    return instances;
}

Instance create_instance(Model& model, Declared view, std::vector<Input> values) {
    const Entity& target = model.schema().entity(view.name);
    std::vector<NamedInput> named;
    named.reserve(values.size());
    auto value = values.begin();
    for (const Attribute& attribute : entity_of(view).attributes()) {
        if (attribute.is_derived()) continue;
        if (!is_left_out(attribute, *value, target)) named.push_back({attribute.name(), std::move(*value)});
        ++value;
    }
    return model.create_with(view.name, named);
}

}  // namespace ifcstep::detail
