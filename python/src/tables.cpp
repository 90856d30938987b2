#include "arrow/interface.hpp"
#include "arrow/rows.hpp"
#include "document.hpp"

namespace ifcstep::python {
namespace {

/// It owns its cells, and so needs no model.
struct SharedTable {
    std::shared_ptr<const Table> table;
    std::vector<Diagnostic> warnings;
};

/// As Arrow's PyCapsule interface has it: a consumer moves the struct out, or else the capsule releases it.
template <class Exported>
nb::capsule to_capsule(const Exported& exported, const char* name) {
    return nb::capsule(new Exported(exported), name, [](void* pointer) noexcept {
        const std::unique_ptr<Exported> owned(static_cast<Exported*>(pointer));
        if (owned->release != nullptr) owned->release(owned.get());
    });
}

/// `objects` is an entity's name, or some entities.
template <class Build>
SharedTable build_table(Document& document, nb::handle objects, const Build& build) {
    const bool is_name = nb::isinstance<nb::str>(objects);
    const std::string_view name = is_name ? text_of(objects) : "";
    const std::vector<Instance> chosen = is_name ? std::vector<Instance>() : unwrap_all(document, objects);
    const LongRead reading{&document};
    Job job;
    TableWithWarnings built =
        job.run([&] { return build(is_name ? document.model().by_type(name) : chosen, job.progress()); });
    return {std::make_shared<const Table>(std::move(built.table)), std::move(built.warnings)};
}

ColumnType column_type_for(nb::handle type) {
    if (type.is(reinterpret_cast<PyObject*>(&PyUnicode_Type))) return ColumnType::text;
    if (type.is(reinterpret_cast<PyObject*>(&PyLong_Type))) return ColumnType::integer;
    if (type.is(reinterpret_cast<PyObject*>(&PyFloat_Type))) return ColumnType::real;
    if (type.is(reinterpret_cast<PyObject*>(&PyBool_Type))) return ColumnType::boolean;
    throw nb::type_error("a column's type is str, int, float or bool");
}

SharedTable build_object_table(Document& document, nb::handle objects, const nb::dict& columns) {
    std::vector<ColumnRequest> requests;
    for (const auto [name, type] : columns) requests.push_back({std::string(text_of(name)), column_type_for(type)});
    return build_table(document, objects, [&](const std::vector<Instance>& chosen, const Progress& progress) {
        return object_table(document.model(), chosen, requests, progress);
    });
}

SharedTable build_property_table(Document& document, nb::handle objects, bool inherit) {
    return build_table(document, objects, [&](const std::vector<Instance>& chosen, const Progress& progress) {
        return TableWithWarnings{property_table(chosen, inherit, progress)};
    });
}

}  // namespace

void bind_tables(nb::module_& module) {
    nb::class_<SharedTable>(module, "Table")
        .def("__len__", [](const SharedTable& self) { return self.table->front().size(); })
        .def("names",
             [](const SharedTable& self) {
                 return to_tuple(*self.table, [](const Column& column) { return to_str(column.name()); });
             })
        .def("warnings", [](const SharedTable& self) { return diagnostics_to_python(self.warnings); })
        .def("schema", [](const SharedTable& self) { return to_capsule(export_schema(self.table), "arrow_schema"); })
        .def("stream",
             [](const SharedTable& self) { return to_capsule(export_stream(self.table), "arrow_array_stream"); });
    module.def("object_table", &build_object_table);
    module.def("property_table", &build_property_table);
}

}  // namespace ifcstep::python
