#include "values.hpp"

namespace ifcstep::python {
namespace {

// Unlike the library, Python matches names with regard to case: other packages probe for `items`, `name` and the like.

std::optional<std::size_t> position_named(Instance instance, std::string_view name) {
    for (std::size_t position = 0, count = attribute_count(instance); position < count; ++position) {
        const Attribute* attribute = instance.attribute_at(position);
        if (attribute != nullptr && attribute->name() == name) return position;
    }
    return std::nullopt;
}

const Inverse* inverse_named(Instance instance, std::string_view name) {
    const auto among = [&](const Entity* entity) -> const Inverse* {
        const Inverse* inverse = entity != nullptr ? entity->find_inverse(name) : nullptr;
        return inverse != nullptr && inverse->name() == name ? inverse : nullptr;
    };
    if (!instance.is_complex()) return among(instance.find_declaration());
    const Schema* schema = instance.model().find_schema();
    for (const Part& part : instance.parts()) {
        if (const Inverse* inverse = among(schema != nullptr ? schema->find_entity(part.type_name) : nullptr)) {
            return inverse;
        }
    }
    return nullptr;
}

[[noreturn]] void raise_attribute_error(const char* format, Instance instance, nb::handle name) {
    PyErr_Format(PyExc_AttributeError, format, to_str(entity_name(instance)).ptr(), name.ptr());
    nb::raise_python_error();
}

void set_position(const Handle& entity, std::size_t position, nb::handle value, bool check) {
    const Input input = Encoder(entity.document()).input(value, entity.instance.attribute_at(position));
    entity.document().edit();
    entity.instance.set(position, input, check ? Check::partial : Check::syntax);
}

/// Null if the entity has no such attribute.
nb::object read_named(nb::handle self, const Handle& entity, nb::handle name) {
    const Instance instance = entity.instance;
    const std::string_view text = text_of(name);
    if (const auto position = position_named(instance, text)) {
        if (*position < instance.size() && instance[*position].is_derived()) return self.attr("_derive")(name);
        return Decoder(entity.document()).attribute(instance, *position);
    }
    const Inverse* inverse = inverse_named(instance, text);
    return inverse != nullptr ? wrap_all(entity.document(), instance.inverse(*inverse)) : nb::object();
}

const Handle* find_entity_handle(PyObject* self) noexcept {
    const Handle* handle = nb::inst_ready(self) ? nb::inst_ptr<Handle>(self) : nullptr;
    return handle != nullptr && handle->shared ? handle : nullptr;
}

/// A slot, since `__getattr__` would make and discard an exception for every attribute that is read.
PyObject* get_attribute(PyObject* self, PyObject* name) noexcept {
    const Handle* entity = find_entity_handle(self);
    if (entity == nullptr || PyUnicode_GetLength(name) <= 0) return PyObject_GenericGetAttr(self, name);
    const Py_UCS4 initial = PyUnicode_ReadChar(name, 0);
    if (initial < 'A' || initial > 'Z') {
        // Methods come before the lower-case attributes of other schemas.
        PyObject* member = PyObject_GenericGetAttr(self, name);
        if (member != nullptr || initial == '_' || PyErr_ExceptionMatches(PyExc_AttributeError) == 0) return member;
        PyErr_Clear();
    }
    try {
        nb::object value = read_named(self, *entity, name);
        if (!value.is_valid() && text_of(name) == "Dim") value = nb::handle(self).attr("_derive")(nb::handle(name));
        if (value.is_valid()) return value.release().ptr();
        PyErr_Format(PyExc_AttributeError, "%U has no attribute %R", to_str(entity_name(entity->instance)).ptr(), name);
    } catch (...) {
        set_python_error();
    }
    return nullptr;
}

int set_attribute(PyObject* self, PyObject* name, PyObject* value) noexcept {
    const Handle* entity = find_entity_handle(self);
    if (entity == nullptr) return PyObject_GenericSetAttr(self, name, value);
    try {
        const auto position = position_named(entity->instance, text_of(name));
        if (!position) raise_attribute_error("%U has no attribute %R that can be set", entity->instance, name);
        set_position(*entity, *position, value != nullptr ? value : Py_None, true);
        return 0;
    } catch (...) {
        set_python_error();
        return -1;
    }
}

/// `key` is a position or a name.
std::size_t position_for(const Handle& entity, nb::handle key) {
    if (nb::isinstance<nb::str>(key)) {
        if (const auto position = position_named(entity.instance, text_of(key))) return *position;
        raise_attribute_error("%U has no attribute %R", entity.instance, key);
    }
    const Py_ssize_t position = PyNumber_AsSsize_t(key.ptr(), PyExc_IndexError);
    if (position == -1 && PyErr_Occurred() != nullptr) nb::raise_python_error();
    if (position < 0 || static_cast<std::size_t>(position) >= attribute_count(entity.instance)) {
        const std::string name(entity_name(entity.instance));
        throw nb::index_error((name + " has no position " + std::to_string(position)).c_str());
    }
    return static_cast<std::size_t>(position);
}

nb::object is_a(const Handle& entity, nb::handle name) {
    if (nb::isinstance<nb::str>(name)) return nb::bool_(entity.instance.is_a(text_of(name)));
    if (name.is_none() || name.is(Py_False)) return to_str(entity_name(entity.instance));
    if (!name.is(Py_True)) throw nb::type_error("is_a takes the name of an entity");
    return to_str(
        std::string(entity.document().model().schema_name()).append(".").append(entity_name(entity.instance)));
}

Id id_of(const Handle& entity) {
    entity.instance.type_name();  // The library still knows the id of a removed instance; here that is an error too.
    return entity.instance.id();
}

void append_mentions(const Value& value, Decoder& decoder, nb::list& mentions) {
    if (value.is_instance() || value.is_typed()) {
        if (const nb::object mention = decoder.value(value); !mention.is_none()) mentions.append(mention);
    }
    if (value.is_typed()) return append_mentions(value.as_typed().value, decoder, mentions);
    for (const Value member : value.if_list().value_or(List())) append_mentions(member, decoder, mentions);
}

/// The entities and typed values in an entity's attributes.
nb::list mentions_of(const Handle& entity) {
    Decoder decoder(entity.document());
    nb::list mentions;
    for (const Value value : entity.instance) append_mentions(value, decoder, mentions);
    return mentions;
}

/// A referrer and a position for each reference to an entity.
nb::list references_to(const Handle& entity) {
    nb::list references;
    for (const IncomingReference& reference : entity.instance.incoming_references())
        references.append(nb::make_tuple(wrap(entity.document(), reference.referrer), reference.position));
    return references;
}

}  // namespace

void bind_entity(nb::module_& module) {
    static PyType_Slot slots[] = {{Py_tp_getattro, reinterpret_cast<void*>(get_attribute)},
                                  {Py_tp_setattro, reinterpret_cast<void*>(set_attribute)},
                                  {0, nullptr}};
    nb::class_<Handle>(module, "Handle", nb::type_slots(slots))
        .def(nb::init<>())
        .def("id", &id_of)
        .def("is_a", &is_a, nb::arg("name").none() = nb::none())
        .def("__len__", [](const Handle& self) { return attribute_count(self.instance); })
        .def("__bool__", [](const Handle&) { return true; })
        .def("__hash__", [](const Handle& self) { return self.instance.index(); })
        .def(
            "__eq__", [](const Handle& self, const Handle& other) { return self.instance == other.instance; },
            nb::is_operator())
        .def("__getitem__",
             [](const Handle& self, nb::handle key) {
                 return Decoder(self.document()).attribute(self.instance, position_for(self, key));
             })
        .def("get_argument_index", &position_for)
        .def("attribute_name",
             [](const Handle& self, nb::handle key) { return attribute_name(self.instance, position_for(self, key)); });

    module.def("exists", [](const Handle& entity) { return entity.instance.exists(); });
    module.def("document_of", [](const Handle& entity) { return entity.document().shared_from_this(); });
    module.def(
        "declaration_of", [](const Handle& entity) { return entity.instance.find_declaration(); },
        nb::rv_policy::reference);
    module.def(
        "attribute_of",
        [](const Handle& entity, nb::handle key) { return entity.instance.attribute_at(position_for(entity, key)); },
        nb::rv_policy::reference);
    module.def(
        "set_attribute",
        [](const Handle& entity, nb::handle key, nb::handle value, bool check) {
            set_position(entity, position_for(entity, key), value, check);
        },
        needed, needed, or_none, needed);
    module.def(
        "get_array",
        [](const Handle& entity, nb::handle key, nb::handle dtype) {
            return attribute_to_array(entity.instance, position_for(entity, key), dtype);
        },
        needed, needed, or_none);
    module.def("info", [](const Handle& entity, bool with_id) {
        return Decoder(entity.document()).info(entity.instance, with_id);
    });
    module.def("source_text", [](const Handle& entity) { return to_str(entity.instance.raw()); });
    module.def("mentions", &mentions_of);
    module.def("referrers",
               [](const Handle& entity) { return wrap_all(entity.document(), entity.instance.referrers()); });
    module.def("references_to", &references_to);
    module.def("count_references_to", [](const Handle& entity) { return entity.instance.incoming_reference_count(); });
}

}  // namespace ifcstep::python
