#include <ifcstep/classifications.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/placement.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/units.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

void bind_step(nb::module_& module, const char* name, std::optional<Instance> (*step)(Instance)) {
    module.def(name, [step](const Handle& object) { return wrap(object.document(), step(object.instance)); });
}

void bind_step(nb::module_& module, const char* name, std::vector<Instance> (*step)(Instance)) {
    module.def(name, [step](const Handle& object) { return wrap_all(object.document(), step(object.instance)); });
}

void bind_relationships(nb::module_& module) {
    bind_step(module, "type_of", type_of);
    bind_step(module, "container_of", container_of);
    bind_step(module, "parent_of", parent_of);
    bind_step(module, "children_of", children_of);
    bind_step(module, "decomposition_of", decomposition_of);
    module.def("relating", [](const Handle& object, std::string_view relationship) {
        return wrap_all(object.document(), relating(object.instance, relationship));
    });
    module.def("related", [](const Handle& object, std::string_view relationship) {
        return wrap_all(object.document(), related(object.instance, relationship));
    });
    module.def("predefined_type", [](const Handle& object) { return predefined_type(object.instance); });
}

void bind_associations(nb::module_& module) {
    module.def("material_of", [](const Handle& object, bool inherit, bool skip_usage) {
        return wrap(object.document(), material_of(object.instance, {inherit, skip_usage}));
    });
    module.def("materials_of", [](const Handle& object, bool inherit) {
        return to_tuple(materials_of(object.instance, {.inherit = inherit}),
                        [&](const MaterialPart& part) { return wrap(object.document(), part.material); });
    });
    module.def("classifications_of", [](const Handle& object, bool inherit) {
        return to_tuple(classifications_of(object.instance, {inherit}),
                        [&](const Classification& entry) { return wrap(object.document(), entry.instance); });
    });
}

void bind_measures(nb::module_& module) {
    module.def("placement_of", [](const Handle& placed) { return placement_of(placed.instance).matrix(); });
    module.def("project_unit", [](Document& document, std::string_view unit_type) {
        return wrap(document, project_unit(document.model(), unit_type));
    });
    module.def("convert_unit", [](double amount, const Handle& from, const Handle& to) {
        return convert_unit(amount, from.instance, to.instance);
    });
    module.def("unit_scale", [](const Document& document, std::string_view unit_type) {
        return unit_scale(document.model(), unit_type);
    });
}

}  // namespace

void bind_objects(nb::module_& module) {
    bind_relationships(module);
    bind_associations(module);
    bind_measures(module);
}

}  // namespace ifcstep::python
