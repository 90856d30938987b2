#include <ifcstep/read.hpp>

#include "values.hpp"

namespace ifcstep::python {
namespace {

bool is_of_kind(const Type* type, TypeKind kind) noexcept { return type != nullptr && type->resolved().kind() == kind; }

Input encode_integer(nb::handle object) {
    int overflow = 0;
    const long long integer = PyLong_AsLongLongAndOverflow(object.ptr(), &overflow);
    if (overflow != 0) throw Error(ErrorKind::refused, "an integer must fit in 64 bits with its sign");
    return integer;
}

Input encode_bits(std::string_view bits) {
    if (bits.find_first_not_of("01") != std::string_view::npos) {
        throw Error(ErrorKind::refused, "a binary is a text of noughts and ones");
    }
    const std::size_t padding = (4 - bits.size() % 4) % 4;
    const std::string padded = std::string(padding, '0').append(bits);
    std::string digits = std::to_string(padding);
    for (std::size_t at = 0; at < padded.size(); at += 4) {
        digits += "0123456789ABCDEF"[std::stoi(padded.substr(at, 4), nullptr, 2)];
    }
    return Input::binary(digits);
}

Input encode_text(std::string_view text, const Type* type) {
    if (is_of_kind(type, TypeKind::enumeration)) return Input::enumeration(text);
    if (is_of_kind(type, TypeKind::binary)) return encode_bits(text);
    const bool is_logical = is_of_kind(type, TypeKind::logical) || is_of_kind(type, TypeKind::boolean);
    return is_logical && text == unknown_logical ? Input::enumeration("U") : Input(text);
}

bool is_collection(nb::handle object) {
    PyObject* raw = object.ptr();
    if (PyDict_Check(raw) || PyBytes_Check(raw) || PyByteArray_Check(raw)) return false;
    return PySequence_Check(raw) != 0 || PyType_GetSlot(Py_TYPE(raw), Py_tp_iter) != nullptr;
}

}  // namespace

Input Encoder::typed(nb::handle object, std::size_t depth) const {
    const nb::object name = object.attr("is_a")();
    const Schema* schema = document_.model().find_schema();
    const Type* type = schema != nullptr ? schema->find_type(text_of(name)) : nullptr;
    return Input::typed(text_of(name), convert(object.attr("wrappedValue"), type, depth + 1));
}

Input Encoder::members(nb::handle object, const Type* type, std::size_t depth) const {
    const Type* member_type = is_of_kind(type, TypeKind::aggregate) ? type->resolved().base() : nullptr;
    std::vector<Input> members;
    for (const nb::handle member : object) members.push_back(convert(member, member_type, depth + 1));
    return Input::list(std::move(members));
}

Input Encoder::convert(nb::handle object, const Type* type, std::size_t depth) const {
    if (depth > Limits().nesting_depth) throw Error(ErrorKind::refused, "the value is nested too deeply");
    PyObject* raw = object.ptr();
    if (object.is_none()) return {};
    if (PyBool_Check(raw)) return raw == Py_True;
    if (PyFloat_Check(raw)) return PyFloat_AsDouble(raw);
    if (PyLong_Check(raw)) return encode_integer(object);
    if (PyUnicode_Check(raw)) return encode_text(text_of(object), type);
    if (const Handle* handle = find_handle(object)) {
        return handle->shared ? Input(unwrap(document_, object)) : typed(object, depth);
    }
    // NumPy's arrays and numbers.
    if (!PyTuple_Check(raw) && !PyList_Check(raw) && nb::hasattr(object, "tolist")) {
        const nb::object to_list = object.attr("tolist");
        // A class with a `tolist` of its own, such as a masked array, means more than its buffer holds.
        std::optional<Input> array = PyCFunction_Check(to_list.ptr()) ? input_from_buffer(object) : std::nullopt;
        return array ? std::move(*array) : convert(to_list(), type, depth + 1);
    }
    if (is_collection(object)) return members(object, type, depth);
    PyErr_Format(PyExc_TypeError, "a model cannot hold a value of type %U", nb::inst_name(object).ptr());
    nb::raise_python_error();
}

}  // namespace ifcstep::python
