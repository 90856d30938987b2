#include <algorithm>

#include "values.hpp"

namespace ifcstep::python {
namespace {

std::vector<Input> inputs_to_create(const Document& document, std::string_view name, const nb::tuple& values,
                                    const nb::dict& named) {
    const Schema* schema = document.model().find_schema();
    const Entity* entity = schema != nullptr ? schema->find_entity(name) : nullptr;
    const std::span<const Attribute> attributes =
        entity != nullptr ? entity->attributes() : std::span<const Attribute>();
    const Encoder encoder(document);
    std::vector<Input> inputs;
    for (const nb::handle value : values) {
        inputs.push_back(
            encoder.input(value, inputs.size() < attributes.size() ? &attributes[inputs.size()] : nullptr));
    }
    for (const auto [key, value] : named) {
        const Attribute& attribute = document.model().schema().entity(name).attribute(text_of(key));
        inputs.resize(std::max(inputs.size(), attribute.index() + 1));
        inputs[attribute.index()] = encoder.input(value, &attribute);
    }
    return inputs;
}

Instance create_with_id(Model& model, std::optional<Id> id, std::string_view entity, const std::vector<Input>& values) {
    if (!id) return model.create(entity, values);
    Transaction step = model.transaction();
    model.set_id_floor(*id);
    const Instance instance = model.create(entity, values);
    if (instance.id() != *id) {
        throw Error(ErrorKind::refused,
                    "cannot create #" + std::to_string(*id) + ": a new id must be above all that the model has held");
    }
    step.commit();
    return instance;
}

nb::object create_entity(Document& document, std::string_view name, const nb::tuple& values, const nb::dict& named,
                         std::optional<Id> id) {
    const std::vector<Input> inputs = inputs_to_create(document, name, values, named);
    return wrap(document, create_with_id(document.edit(), id, name, inputs));
}

}  // namespace

void bind_creation(nb::module_& module) {
    module.def("create", &create_entity, needed, needed, needed, needed, or_none);
}

}  // namespace ifcstep::python
