#include <ifcstep/select.hpp>
#include <ifcstep/table.hpp>

#include "arrow/interface.hpp"
#include "arrow/rows.hpp"
#include "document.hpp"
#include "interrupts.hpp"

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

/// Runs `work` on the objects without the GIL. `objects` is a selector, or some entities. The selector's warnings go
/// before those of the result.
template <class Work>
auto read_objects(Document& document, nb::handle objects, nb::object on_progress, const Work& work) {
    const bool is_selector = nb::isinstance<nb::str>(objects);
    const std::string_view selector = is_selector ? text_of(objects) : "";
    Selection chosen;
    if (!is_selector) chosen.instances = unwrap_all(document, objects);
    const LongRead reading{&document};
    Job job(std::move(on_progress));
    return job.run([&] {
        if (is_selector) chosen = select(document.model(), selector, {.progress = job.progress()});
        auto result = work(chosen.instances, job.progress());
        result.warnings.insert(result.warnings.begin(), chosen.warnings.begin(), chosen.warnings.end());
        return result;
    });
}

template <class Build>
SharedTable build_table(Document& document, nb::handle objects, const Build& build) {
    TableWithWarnings built = read_objects(document, objects, nb::none(), build);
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

nb::tuple save_table(Document& document, const std::filesystem::path& path, nb::handle objects, const nb::list& columns,
                     std::string_view separator, bool decimal_comma, bool byte_order_mark, nb::object on_progress) {
    TableOptions options{.separator = separator.size() == 1 ? separator.front() : '\0',
                         .decimal_comma = decimal_comma,
                         .byte_order_mark = byte_order_mark};
    for (const nb::handle column : columns) options.columns.emplace_back(text_of(column));
    const auto save = [&](const std::vector<Instance>& chosen, const Progress& progress) {
        options.progress = progress;
        return write_table_file(path, chosen, options);
    };
    return diagnostics_to_python(read_objects(document, objects, std::move(on_progress), save).warnings);
}

nb::tuple import_table(Document& document, const nb::bytes& content, const nb::bytes& file_name, std::string_view sheet,
                       bool refuse_invalid) {
    const CsvReport report = edit_until_interrupted([&](const Progress& progress) {
        return apply_table(document.edit(), {content.c_str(), content.size()}, {file_name.c_str(), file_name.size()},
                           {.refuse_invalid = refuse_invalid, .sheet = std::string(sheet), .progress = progress});
    });
    return nb::make_tuple(report.rows, report.changed_cells, diagnostics_to_python(report.warnings));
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
    module.def("write_table", &save_table, needed, needed, needed, needed, needed, needed, needed, or_none);
    module.def("apply_table", &import_table);
}

}  // namespace ifcstep::python
