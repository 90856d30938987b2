#pragma once

// What every file of the binding needs of nanobind.

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <ifcstep/diagnostic.hpp>

#include <iterator>
#include <string_view>

namespace ifcstep::python {

namespace nb = nanobind;

/// For the arguments of a function of which some may be None: nanobind then needs a word on each.
inline constexpr auto needed = nb::arg();
inline constexpr auto or_none = nb::arg().none();

/// Takes over a new reference from the C API, where null means that an exception is set.
template <class Object = nb::object>
Object checked(PyObject* object) {
    if (object == nullptr) nb::raise_python_error();
    return nb::steal<Object>(object);
}

/// Bytes that are not UTF-8, which only a file's name or source text can hold, become surrogates as in `os.fsdecode`.
inline nb::object to_str(std::string_view text) {
    return checked(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
}

/// Valid while the string lives.
inline std::string_view text_of(nb::handle string) {
    if (!nb::isinstance<nb::str>(string))
        nb::raise_type_error("a text is needed, not %s", nb::inst_name(string).c_str());
    Py_ssize_t size = 0;
    const char* text = PyUnicode_AsUTF8AndSize(string.ptr(), &size);
    if (text == nullptr) nb::raise_python_error();
    return {text, static_cast<std::size_t>(size)};
}

template <class Range, class Convert>
nb::tuple to_tuple(const Range& items, const Convert& convert) {
    nb::list list;
    for (const auto& item : items) list.append(convert(item));
    return checked<nb::tuple>(PyList_AsTuple(list.ptr()));
}

/// A name in the module `ifcstep`, for the classes that are written in Python.
inline nb::object package_member(const char* name) { return nb::module_::import_("ifcstep").attr(name); }

/// The same, looked up once. A plain static would not do: its guard and the GIL can wait for each other.
class PackageClass {
public:
    constexpr explicit PackageClass(const char* name) noexcept : name_(name) {}

    nb::handle get() {
        if (type_ == nullptr) type_ = package_member(name_).release().ptr();
        return type_;
    }

private:
    const char* name_;
    PyObject* type_ = nullptr;
};

nb::object diagnostic_to_python(const Diagnostic& diagnostic);
nb::tuple diagnostics_to_python(const std::vector<Diagnostic>& diagnostics);
nb::dict counts_to_python(const std::vector<DiagnosticCount>& counts);
/// Sets Python's error from the C++ exception that is being handled.
void set_python_error() noexcept;

void bind_errors();
void bind_schema(nb::module_& module);
void bind_model(nb::module_& module);
void bind_files(nb::module_& module);
void bind_creation(nb::module_& module);
void bind_copying(nb::module_& module);
void bind_entity(nb::module_& module);
void bind_spelling(nb::module_& module);
void bind_header(nb::module_& module);
void bind_queries(nb::module_& module);
void bind_removal(nb::module_& module);
void bind_reclass(nb::module_& module);
void bind_tree(nb::module_& module);
void bind_stream(nb::module_& module);
void bind_property_sets(nb::module_& module);
void bind_objects(nb::module_& module);
void bind_reports(nb::module_& module);
void bind_georeference(nb::module_& module);
void bind_tables(nb::module_& module);
void bind_ids(nb::module_& module);
void bind_merge(nb::module_& module);
void bind_combine(nb::module_& module);
void bind_split(nb::module_& module);
void bind_compact(nb::module_& module);
void bind_repair(nb::module_& module);
void bind_anonymize(nb::module_& module);
void bind_git(nb::module_& module);

}  // namespace ifcstep::python
