#include <ifcstep/error.hpp>
#include <ifcstep/select.hpp>

#include "python.hpp"

namespace ifcstep::python {
namespace {

const char* class_name_for(ErrorKind kind) noexcept {
    switch (kind) {
        case ErrorKind::io: return "FileError";
        case ErrorKind::cancelled: return "CancelledError";
        case ErrorKind::not_found: return "NotFoundError";
        case ErrorKind::removed: return "RemovedError";
        case ErrorKind::refused: return "RefusedError";
        default: return "Error";
    }
}

nb::object exception_for(const Error& error) {
    const nb::object message = to_str(error.what());
    if (const auto* mistake = dynamic_cast<const QueryError*>(&error))
        return package_member("QueryError")(message, diagnostic_to_python(mistake->diagnostic()));
    const auto* damage = dynamic_cast<const ReadError*>(&error);
    if (damage == nullptr) return package_member(class_name_for(error.kind()))(message);
    return package_member("ReadError")(message, diagnostic_to_python(damage->diagnostic()), damage->recoverable());
}

PyObject* class_for(nb::exception_type type) noexcept {
    switch (type) {
        case nb::exception_type::stop_iteration: return PyExc_StopIteration;
        case nb::exception_type::index_error: return PyExc_IndexError;
        case nb::exception_type::key_error: return PyExc_KeyError;
        case nb::exception_type::value_error: return PyExc_ValueError;
        case nb::exception_type::type_error: return PyExc_TypeError;
        case nb::exception_type::buffer_error: return PyExc_BufferError;
        case nb::exception_type::import_error: return PyExc_ImportError;
        case nb::exception_type::attribute_error: return PyExc_AttributeError;
        default: return PyExc_RuntimeError;
    }
}

}  // namespace

nb::object diagnostic_to_python(const Diagnostic& diagnostic) {
    static constinit PackageClass type("Diagnostic");
    return type.get()(to_str(to_string(diagnostic.severity)), to_str(diagnostic.rule), to_str(diagnostic.message),
                      to_str(diagnostic.file), diagnostic.line, diagnostic.column, diagnostic.id,
                      to_str(render(diagnostic)));
}

nb::tuple diagnostics_to_python(const std::vector<Diagnostic>& diagnostics) {
    return to_tuple(diagnostics, diagnostic_to_python);
}

nb::dict counts_to_python(const std::vector<DiagnosticCount>& counts) {
    nb::dict by_rule;
    for (const DiagnosticCount& count : counts) {
        // One rule may be counted both as a warning and as an error.
        const nb::object rule = to_str(count.rule);
        by_rule[rule] = by_rule.get(rule, nb::int_(0)) + nb::int_(count.count);
    }
    return by_rule;
}

void set_python_error() noexcept {
    try {
        try {
            throw;
        } catch (const Error& error) {
            const nb::object exception = exception_for(error);
            PyErr_SetObject(exception.type().ptr(), exception.ptr());
        }
    } catch (nb::python_error& error) {
        error.restore();
    } catch (const nb::builtin_exception& error) {
        PyErr_SetString(class_for(error.type()), error.what());
    } catch (const std::bad_alloc&) {
        PyErr_NoMemory();
    } catch (const std::exception& error) {
        PyErr_SetString(PyExc_RuntimeError, error.what());
    }
}

void bind_errors() {
    nb::register_exception_translator([](const std::exception_ptr& exception, void*) {
        try {
            std::rethrow_exception(exception);
        } catch (const Error&) {
            set_python_error();
        }
    });
}

}  // namespace ifcstep::python
