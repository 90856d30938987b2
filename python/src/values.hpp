#pragma once

// Values between a model and Python, in the kinds that IfcOpenShell uses.

#include <ifcstep/input.hpp>
#include <ifcstep/schema.hpp>

#include "document.hpp"
#include "names.hpp"

namespace ifcstep::python {

/// How `.U.` reads.
inline constexpr std::string_view unknown_logical = "UNKNOWN";

/// Makes Python values of one file's values.
class Decoder {
public:
    /// References become entities, and typed values `typed_value`s.
    explicit Decoder(Document& document) : document_(&document), schema_(document.model().find_schema()) {}
    /// For a stream: they become `{"ref": id}` and `{"type": name, "value": value}`, which need no model.
    explicit Decoder(const Schema* schema) noexcept : schema_(schema) {}

    nb::object value(const Value& value);
    /// None where a short record lacks it.
    nb::object attribute(Instance instance, std::size_t position);
    /// The type's name and every attribute by name, after the id if that is wanted.
    nb::dict info(Instance instance, bool with_id = true);

private:
    /// Where a typed value stands, so that setting its `wrappedValue` can change the model.
    struct Home {
        Instance instance;
        std::size_t position = 0;
    };

    nb::object convert(const Value& value, const Home* home, std::optional<std::size_t> member);
    nb::object members(const List& list, const Home* home);
    nb::object reference(const Value& value);
    nb::object typed(const Typed& typed, const Home* home, std::optional<std::size_t> member);

    Document* document_ = nullptr;
    const Schema* schema_;
    std::string buffer_;
};

/// Makes inputs for one file of Python values. It may run any Python code.
class Encoder {
public:
    explicit Encoder(const Document& document) noexcept : document_(document) {}

    /// The type, where it is known, tells enumerations, binaries and logicals from text.
    Input input(nb::handle object, const Type* type = nullptr) const { return convert(object, type, 0); }
    Input input(nb::handle object, const Attribute* attribute) const {
        return input(object, attribute != nullptr ? &attribute->type() : nullptr);
    }

private:
    Input convert(nb::handle object, const Type* type, std::size_t depth) const;
    Input members(nb::handle object, const Type* type, std::size_t depth) const;
    Input typed(nb::handle object, std::size_t depth) const;

    const Document& document_;
};

/// A new NumPy array, or None for an attribute that is unset. `dtype` may be None.
nb::object attribute_to_array(Instance instance, std::size_t position, nb::handle dtype);
/// Nothing unless the object is a buffer of plain numbers in one or two dimensions.
std::optional<Input> input_from_buffer(nb::handle object);

/// The header's fields under the standard's names.
nb::dict header_to_python(const Header& header);

/// How many attributes the schema declares, or else the file has.
std::size_t attribute_count(Instance instance);
/// The position as text, where the schema has no name for it.
nb::object attribute_name(Instance instance, std::size_t position);

}  // namespace ifcstep::python
