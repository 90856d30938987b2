#include <ifcstep/classifications.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/path.hpp>
#include <ifcstep/placement.hpp>
#include <ifcstep/plain_text.hpp>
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

nb::object path_value_to_python(Document& document, const PathValue& value) {
    switch (value.kind) {
        case PathValue::Kind::nothing: return nb::none();
        case PathValue::Kind::boolean: return nb::bool_(value.boolean);
        case PathValue::Kind::integer: return nb::int_(value.integer);
        case PathValue::Kind::real: return nb::float_(value.real);
        case PathValue::Kind::text: return to_str(value.text);
        case PathValue::Kind::instance: return wrap(document, value.instance);
        case PathValue::Kind::list: {
            nb::list items;
            for (const PathValue& item : value.items) items.append(path_value_to_python(document, item));
            return items;
        }
        case PathValue::Kind::set: break;
    }
    nb::dict members;
    for (const PathValue& item : value.items) members[to_str(item.name)] = path_value_to_python(document, item);
    return members;
}

void bind_paths(nb::module_& module) {
    module.def("get_by_path", [](const Handle& object, const nb::str& path) {
        Document& document = object.document();
        const PathReading reading = get_by_path(object.instance, text_of(path));
        return nb::make_tuple(path_value_to_python(document, reading.value), diagnostics_to_python(reading.warnings));
    });
    module.def("keyword_type", [](const nb::str& word) -> nb::object {
        const PathValue::Kind kind = kind_of_keyword(text_of(word));
        if (kind == PathValue::Kind::nothing) return nb::none();
        PyTypeObject* type = kind == PathValue::Kind::real      ? &PyFloat_Type
                             : kind == PathValue::Kind::integer ? &PyLong_Type
                                                                : &PyUnicode_Type;
        return nb::borrow(reinterpret_cast<PyObject*>(type));
    });
    module.def("set_by_path", [](Document& document, nb::handle entities, const nb::str& path, const nb::str& text) {
        const bool is_one = find_handle(entities) != nullptr;
        const std::vector<Instance> objects =
            is_one ? std::vector{unwrap(document, entities)} : unwrap_all(document, entities);
        const std::string_view where = text_of(path);
        const std::string_view what = text_of(text);
        document.edit();
        const SetReport report = is_one ? set_by_path(objects.front(), where, what) : set_by_path(objects, where, what);
        return nb::make_tuple(report.changed_values, diagnostics_to_python(report.warnings));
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
    bind_paths(module);
    bind_measures(module);
}

}  // namespace ifcstep::python
