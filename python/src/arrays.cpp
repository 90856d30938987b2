// Lists of numbers to and from arrays, through the buffer protocol. So nothing here is built against NumPy.

#include <ifcstep/arrays.hpp>

#include <algorithm>

#include "values.hpp"

namespace ifcstep::python {
namespace {

class Buffer {
public:
    Buffer(nb::handle object, int flags) : is_held_(PyObject_GetBuffer(object.ptr(), &view_, flags) == 0) {
        if (!is_held_) PyErr_Clear();
    }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() {
        if (is_held_) PyBuffer_Release(&view_);
    }

    const Py_buffer& view() const noexcept { return view_; }

    /// Calls `use` with a number of the items' type. False if the object gave no buffer, or C++ has no such type.
    template <class Use>
    bool with_item_type(const Use& use) const {
        std::string_view format = is_held_ && view_.format != nullptr ? view_.format : "";
        if (format.starts_with('=') || format.starts_with('@')) format.remove_prefix(1);
        const auto among = [&](std::string_view letters, auto... numbers) {
            const auto take = [&](auto number) {
                if (view_.itemsize != sizeof number) return false;
                use(number);
                return true;
            };
            return format.size() == 1 && letters.find(format) != std::string_view::npos && (take(numbers) || ...);
        };
        return among("fd", float{}, double{}) ||
               among("bhilq", std::int8_t{}, std::int16_t{}, std::int32_t{}, std::int64_t{}) ||
               among("BHILQ", std::uint8_t{}, std::uint16_t{}, std::uint32_t{}, std::uint64_t{});
    }

private:
    Py_buffer view_{};
    bool is_held_;
};

bool holds_a_real(const Value& value) {
    const std::optional<List> members = value.if_list();
    return members ? std::any_of(members->begin(), members->end(), holds_a_real) : value.unwrapped().is_real();
}

/// The schema decides where it can, so that an attribute has one dtype in every file.
const char* usual_dtype(const Attribute* attribute, const Value& list) {
    const Type* type = attribute != nullptr ? &attribute->type().resolved() : nullptr;
    while (type != nullptr && type->kind() == TypeKind::aggregate) type = &type->base()->resolved();
    if (type != nullptr && type->kind() == TypeKind::integer) return "int64";
    return (type != nullptr && type->kind() == TypeKind::real) || holds_a_real(list) ? "float64" : "int64";
}

}  // namespace

nb::object attribute_to_array(Instance instance, std::size_t position, nb::handle dtype) {
    if (position >= instance.size() || instance[position].is_null()) return nb::none();
    const Value list = instance[position];
    const ArrayShape shape = array_shape(list);
    const nb::object wanted =
        dtype.is_none() ? to_str(usual_dtype(instance.attribute_at(position), list)) : nb::borrow(dtype);
    const nb::tuple sizes = shape.columns ? nb::make_tuple(shape.rows, *shape.columns) : nb::make_tuple(shape.rows);
    nb::object array = nb::module_::import_("numpy").attr("empty")(sizes, wanted);

    const Buffer buffer(array, PyBUF_CONTIG | PyBUF_FORMAT);
    const auto fill = [&]<class Number>(Number) {
        read_array(list, std::span(static_cast<Number*>(buffer.view().buf), shape.size()));
    };
    // A dtype such as "3f8" adds a dimension.
    if (buffer.view().ndim != static_cast<int>(sizes.size()) || !buffer.with_item_type(fill))
        throw nb::type_error("the dtype must be float64, float32 or an integer type, in this machine's byte order");
    return array;
}

std::optional<Input> input_from_buffer(nb::handle object) {
    const Buffer buffer(object, PyBUF_RECORDS_RO);
    const Py_buffer& view = buffer.view();
    if (view.ndim != 1 && view.ndim != 2) return std::nullopt;
    ArrayShape shape{.rows = static_cast<std::size_t>(view.shape[0])};
    if (view.ndim == 2) shape.columns = static_cast<std::size_t>(view.shape[1]);

    std::optional<Input> input;
    buffer.with_item_type([&]<class Number>(Number) {
        // The buffer's own items may be strided or unaligned.
        std::vector<Number> numbers(shape.size());
        if (!numbers.empty() && PyBuffer_ToContiguous(numbers.data(), &view, view.len, 'C') != 0)
            nb::raise_python_error();
        input = array_input(numbers, shape);
    });
    return input;
}

}  // namespace ifcstep::python
